import { CsvError, parse } from "csv-parse/sync";
import { FormatError } from "../format-error.js";
import { wordsOf } from "../numbers.js";

/** The delimiter that stands for any run of spaces and tabs. */
export const WHITE_SPACE = " ";

export interface Row {
  /** The line on which the row begins, counted from 1. */
  line: number;
  cells: string[];
}

/** The rows of a text that are not blank, with their cells unquoted and trimmed. */
export function splitRows(path: string, text: string, delimiter: string): Row[] {
  // Without quotes a plain split gives the same cells as the CSV parser, several times faster.
  const rows =
    delimiter !== WHITE_SPACE && text.includes('"')
      ? parseQuoted(path, text, delimiter)
      : text.split("\n").map((line, index) => ({ line: index + 1, cells: splitLine(line, delimiter) }));
  return rows.filter(({ cells }) => cells.some((cell) => cell !== ""));
}

function splitLine(line: string, delimiter: string): string[] {
  if (delimiter !== WHITE_SPACE) return line.split(delimiter).map((cell) => cell.trim());
  if (!line.includes('"')) return wordsOf(line);
  return (line.match(/"[^"]*"(?!\S)|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, "$1").trim());
}

function parseQuoted(path: string, text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true, // inches, as in 9 5/8" casing
      ltrim: true,
      on_record: (cells: string[], { lines }) => {
        // The parser leaves the quotes on a cell that has spaces after them.
        rows.push({ line, cells: cells.map((cell) => cell.replace(/^"([^"]*)"\s+$/, "$1").trim()) });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const problem = 'a quoted cell does not end with a quote. Close it, and write a quote inside a cell as "".';
    throw new FormatError(path, problem, line);
  }
  return rows;
}

/** The number of cells up to the last one that is not empty. */
export function filledLength(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** The most frequent of some counts; of equally frequent ones, the largest. */
export function commonest(counts: readonly number[]): number {
  const frequency = new Map<number, number>();
  for (const count of counts) frequency.set(count, (frequency.get(count) ?? 0) + 1);
  return [...frequency].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
