/** A data file cannot be read. The message names the file, the line where there is one, and the fix. */
export class FormatError extends Error {
  override readonly name = "FormatError";

  constructor(file: string, problem: string, line?: number) {
    super(`${file}${line === undefined ? "" : `:${line}`}: ${problem}`);
  }
}

/** A piece of a file as a message shows it: in quotes, on one line, and cut short if it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
