import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from "node:fs";

/** Writes to a temporary name and then renames, so that the file is either whole or as it was. */
export function writeAtomically(path: string, pieces: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(temporaryName(path), "w");
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(temporaryName(path), path);
}

export function temporaryName(path: string): string {
  return `${path}.plumecast-tmp`;
}

/** JSON has no NaN or Infinity, so both become null. */
export function writeJson(path: string, data: unknown): void {
  writeAtomically(path, [`${JSON.stringify(data, undefined, 2)}\n`]);
}

/** The value as a reader of its JSON gets it. */
export function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}
