import { FormatError, quoted } from "./format-error.js";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

/** Values that stand for no data in tables and GSLIB files, which have no way to declare one. */
export const USUAL_NO_DATA: readonly number[] = [
  -999, -999.25, -999.9, -999.99, -999.999, -999.9999, -9999, -9999.25, -9999.9, -9999.99, -99999, -999999, -9966699,
  1e21, -1e21, 1e30, -1e30,
];

/** A finite number with a decimal point and an E or Fortran D exponent, or undefined. */
export function parseNumber(word: string): number | undefined {
  if (!NUMBER.test(word)) return undefined;
  let value = Number(word);
  if (Number.isNaN(value)) value = Number(word.replace(/d/i, "e"));
  return Number.isFinite(value) ? value : undefined;
}

/** The words of a line. */
export function wordsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

/** The line, counted from 1, that holds a position in a text. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < position; end = text.indexOf("\n", end + 1)) line++;
  return line;
}

/**
 * All numbers from a position to the end of a text, whatever white space lies between them; "NaN" reads as NaN.
 * The result grows with what is found, so a header that promises a billion values allocates nothing.
 */
export function scanNumbers(path: string, text: string, start: number, parse = parseNumber): Float64Array {
  let values = new Float64Array(1024);
  let count = 0;
  for (let position = start; position < text.length; position++) {
    if (isBlank(text.charCodeAt(position))) continue;
    const wordStart = position;
    while (position < text.length && !isBlank(text.charCodeAt(position))) position++;
    const word = text.slice(wordStart, position);
    const value = parse(word);
    if (value === undefined && !/^(?:[+-]?nan|na)$/i.test(word)) {
      const problem = `${quoted(word)} is not a number. Correct it, with a point as the decimal mark.`;
      throw new FormatError(path, problem, lineAt(text, wordStart));
    }
    if (count === values.length) {
      const larger = new Float64Array(2 * count);
      larger.set(values);
      values = larger;
    }
    values[count++] = value ?? Number.NaN;
  }
  return values.slice(0, count);
}

/** Control codes, the space, and the no-break space that comes with text pasted from a web page. */
function isBlank(code: number): boolean {
  return code <= 0x20 || code === 0xa0;
}
