// A user's own modules. Importing is asynchronous, and reading a workflow is not, so each thread imports them first.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** Plain data, which names one version of a module to any thread. */
export interface ModuleFile {
  /** As the workflow has it. */
  readonly written: string;
  readonly path: string;
  /** SHA-256 of the file. */
  readonly hash: string;
}

const outcomes = new Map<string, { readonly exported: unknown } | { readonly error: unknown }>();
const keyOf = ({ path, hash }: ModuleFile) => `${pathToFileURL(path).href}?${hash}`;

/** Undefined if there is no such file. */
export function moduleFile(written: string, path: string): ModuleFile | undefined {
  try {
    if (!statSync(path).isFile()) return undefined;
    return { written, path, hash: createHash("sha256").update(readFileSync(path)).digest("hex") };
  } catch {
    return undefined;
  }
}

/** Runs the module's code. What that throws is kept for `defaultExport`, whose caller knows where to report it. */
export async function importModule(file: ModuleFile): Promise<void> {
  try {
    if (moduleFile(file.written, file.path)?.hash !== file.hash)
      throw new Error(`${file.written} has changed since the workflow was read. Run it again.`);
    // The hash in the address makes Node load a file anew once it has changed.
    outcomes.set(keyOf(file), { exported: (await import(keyOf(file))).default });
  } catch (error) {
    outcomes.set(keyOf(file), { error });
  }
}

/** @throws What importing the module threw. */
export function defaultExport(file: ModuleFile): unknown {
  const outcome = outcomes.get(keyOf(file));
  if (!outcome) throw new Error("it has not been imported");
  if ("error" in outcome) throw outcome.error;
  return outcome.exported;
}

/** One line on something that a module threw, with the line of the module that threw it where that is known. */
export function describeThrown(error: unknown, { path }: ModuleFile): string {
  if (!(error instanceof Error)) return String(error);
  const frame = error.stack
    ?.split("\n")
    .find((line) => /^\s+at /.test(line) && line.includes(pathToFileURL(path).href));
  const line = /:(\d+):\d+\)?$/.exec(frame ?? "")?.[1];
  return `${error.message.split("\n")[0].replace(/\.$/, "")}${line ? ` (line ${line})` : ""}`;
}
