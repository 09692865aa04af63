/** A data file cannot be read. The message names the file, the line where there is one, and the fix. */
export class FormatError extends Error {
  override readonly name = "FormatError";

  constructor(file: string, problem: string, line?: number) {
    super(`${file}${line === undefined ? "" : `:${line}`}: ${problem}`);
  }
}
