import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../schema/problems.js";
import { writeAtomically } from "../store/files.js";

type Piece = string | Uint8Array;

export interface ExportFile {
  /** From `fileName`. */
  readonly name: string;
  /** It may be called twice, and must give the same bytes. */
  content(): Iterable<Piece>;
}

const chunkLength = 1 << 16;

/** Parts joined by "_", in characters that every file system takes. Undefined parts are left out. */
export function fileName(parts: readonly (string | undefined)[], extension: string): string {
  const stem = parts.filter(Boolean).join("_");
  return `${stem.replace(/[^\p{L}\p{N}_.+-]+/gu, "-").replace(/^[.-]+/, "")}.${extension}`;
}

/**
 * Writes all the files or, if that would lose anything, none. One that is there with the same bytes is left as it is.
 * @returns Their paths.
 */
export function writeFiles(folder: string, files: readonly ExportFile[], force: boolean): string[] {
  const paths = files.map(({ name }) => join(folder, name));
  const seen = new Set<string>();
  const twice = paths.find((path) => seen.size === seen.add(path.toLowerCase()).size);
  if (twice) throw new InputError(`Two results would both be written to ${twice}. Export one --quantity at a time.`);
  try {
    mkdirSync(folder, { recursive: true });
    const present = paths.map((path) => lstatSync(path, { throwIfNoEntry: false }));
    const blocked = paths.find((_, place) => present[place]?.isDirectory());
    if (blocked) throw new InputError(`${blocked} is a folder. Move it, or choose another folder with --out.`);
    const changed = paths.filter(
      (path, place) =>
        !force &&
        present[place] &&
        !(present[place].isFile() && digest([readFileSync(path)]) === digest(files[place].content())),
    );
    if (changed.length > 0) {
      const others =
        changed.length > 1 ? ` (as ${changed.length === 2 ? "does 1 other" : `do ${changed.length - 1} others`})` : "";
      throw new InputError(
        `${changed[0]} exists with other content${others}, so nothing was written. Replace it with --force, or choose another folder with --out.`,
      );
    }
    for (const [place, path] of paths.entries())
      if (force || !present[place]) writeAtomically(path, inChunks(files[place].content()));
    return paths;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (!["EEXIST", "ENOTDIR", "ENOENT", "EACCES", "EPERM", "EROFS", "ENAMETOOLONG"].includes(code)) throw error;
    throw new InputError(`Files cannot be written to ${folder} (${code}). Choose another folder with --out.`);
  }
}

function digest(pieces: Iterable<Piece>): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

/** Writers yield a line at a time, and each piece costs a system call. */
function* inChunks(pieces: Iterable<Piece>): Generator<Piece> {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    if (typeof piece === "string" && text.length < chunkLength) continue;
    yield text;
    text = "";
    if (typeof piece !== "string") yield piece;
  }
  yield text;
}
