import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Public data and reference cases that are not part of the repository. Tests that need them skip without them. */
const referenceFolder = process.env.PLUMECAST_REFERENCE ?? join(root, "..", "shared");
export const hasReference = existsSync(join(referenceFolder, "data"));
export const reference = (...parts) => join(referenceFolder, ...parts);

/** A folder that is removed after the test file. Call it at the top level. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "plumecast-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    path: (...parts) => join(folder, ...parts),
    write(name, content) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      return path;
    },
  };
}
