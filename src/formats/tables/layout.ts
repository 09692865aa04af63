import { FormatError } from "../format-error.js";
import { isNoDataWord, isNumeric, isText } from "./cells.js";
import { type Column, columnFor, looksLikeUnit, unitIn } from "./headings.js";
import { commonest, filledLength, type Row } from "./rows.js";

/** A table's columns and its rows of data. Cell i of a row belongs to column i; a row may end early. */
export interface Layout {
  columns: Column[];
  rows: Row[];
  /** What was passed over, in words for the user. */
  notes: string[];
}

const SAMPLED_ROWS = 400;

/** What the rows well below the header look like. */
interface Body {
  width: number;
  /** Indices of the columns that hold mostly numbers. */
  numeric: number[];
}

/**
 * Tells titles, the header, a row of units and comments from the data.
 * @param spaced Whether white space separates the cells, so that none can be empty and every row must be complete.
 */
export function findLayout(path: string, all: readonly Row[], spaced: boolean): Layout {
  const rows = all.filter(({ cells }) => !isRule(cells));
  const body = describeBody(rows, spaced);
  const { header, units } = findHeader(rows, body, spaced);
  const firstLine = (units ?? header)?.line ?? (rows.find((row) => isData(row, body))?.line ?? 1) - 1;
  const below = rows.filter((row) => row.line > firstLine);
  // Where every row begins with "#", as wells numbered #1 and #2 do, it is no comment sign.
  const hasComments = !below.every(isComment);
  const data = below.filter((row) => !(hasComments && isComment(row)) && !repeats(row, header));
  if (data.length === 0) throw new FormatError(path, "has no rows of data. Export the table again.", header?.line);

  const usedWidth = data.reduce((most, row) => Math.max(most, filledLength(row.cells)), 0);
  const width = header
    ? Math.max(filledLength(header.cells), Math.min(header.cells.length, usedWidth))
    : Math.min(usedWidth, spaced ? body.width : commonest(data.map((row) => row.cells.length)));
  for (const row of data) checkWidth(path, row, width, spaced);
  const columns = Array.from({ length: width }, (_, index) =>
    columnFor(header?.cells[index] ?? "", index, unitIn(units?.cells[index] ?? "")),
  );

  const kept = new Set([header?.line, units?.line, ...data.map((row) => row.line)]);
  const skipped = rows.filter((row) => !kept.has(row.line)).map((row) => row.line);
  const short = data.filter((row) => row.cells.length < width).map((row) => row.line);
  const notes = [
    ...noteOnLines("Skipped as a title or comment", skipped),
    ...noteOnLines("Ends early, so the last columns have no data", short),
  ];
  return { columns, rows: data, notes };
}

/** A line of dashes under a header. A row of single dashes is a row without data. */
function isRule(cells: readonly string[]): boolean {
  return cells.every((cell) => /^[-=:+_]*$/.test(cell)) && cells.some((cell) => cell.length > 2);
}

/** Spreadsheet errors such as #N/A and #DIV/0! begin like comments, but are cells. */
function isComment({ cells: [first] }: Row): boolean {
  return /^(?:#|!|\/\/|--\s*[^-\s])/.test(first) && !isNoDataWord(first) && !/^#[A-Z/\d]+[!?]$/.test(first);
}

function repeats(row: Row, header: Row | undefined): boolean {
  return header?.cells.every((cell, index) => cell === row.cells[index]) ?? false;
}

function describeBody(rows: readonly Row[], spaced: boolean): Body {
  const uncommented = rows.filter((row) => !isComment(row));
  const sample = (uncommented.length > 1 ? uncommented : rows).slice(0, SAMPLED_ROWS);
  const withNumbers = sample.filter(({ cells }) => cells.some(isNumeric));
  const pool = withNumbers.length > 0 ? withNumbers : sample;
  const typical = pool.slice(pool.length > 4 ? pool.length >> 2 : pool.length >> 1);
  const lengths = typical.map(({ cells }) => filledLength(cells));
  const width = spaced ? commonest(lengths) : Math.max(0, ...lengths);
  const numeric = Array.from({ length: width }, (_, index) => index).filter((index) => {
    const cells = typical.map((row) => row.cells[index] ?? "");
    return cells.filter(isNumeric).length >= Math.max(1, cells.filter(isText).length);
  });
  return { width, numeric };
}

/** How many more words than numbers a row has in the numeric columns. */
function excessOfWords({ cells }: Row, body: Body): number {
  const relevant = body.numeric.map((index) => cells[index] ?? "");
  return relevant.filter(isText).length - relevant.filter(isNumeric).length;
}

function isData(row: Row, body: Body): boolean {
  return !isComment(row) && excessOfWords(row, body) < 0;
}

/** The header is the row of words above the data that spans the most columns; of equal ones, the lowest. */
function findHeader(rows: readonly Row[], body: Body, spaced: boolean): { header?: Row; units?: Row } {
  const isWide = (row: Row) => (spaced ? row.cells.length === body.width : filledLength(row.cells) >= body.width);
  if (body.numeric.length === 0) return { header: rows.find((row) => isWide(row) && !isComment(row)) ?? rows[0] };

  // A short row with a number, such as "Wells,12", may still be part of the title.
  const dataStart = rows.findIndex((row) => isData(row, body) && row.cells.length >= body.width);
  const above = rows.slice(0, dataStart < 0 ? SAMPLED_ROWS : dataStart).map((row) => asHeader(row, body, spaced));
  const span = (row: Row) => Math.min(filledLength(row.cells), body.width);
  let header: Row | undefined;
  let units: Row | undefined;
  for (const [index, row] of above.entries()) {
    if (header && above[index - 1] === header && isUnitsRow(row)) {
      units = row;
      continue;
    }
    const fits = spaced ? isWide(row) : span(row) >= Math.min(2, body.width);
    const excess = excessOfWords(row, body);
    // A comment may hold the header, as NumPy writes it, but gives way to a header that is not in one.
    const yields = header !== undefined && isComment(rows[index]) && !isComment(rows[above.indexOf(header)]);
    const hasWords = excess > 0 || (!header && excess === 0 && body.numeric.some((at) => isText(row.cells[at] ?? "")));
    if (fits && hasWords && !yields && (!header || span(row) >= span(header))) [header, units] = [row, undefined];
  }
  // Columns may be named by numbers, as in "depth,2020,2021".
  const first = rows[dataStart];
  if (!header && first && body.numeric[0] === 0 && /^\p{L}/u.test(first.cells[0]) && isText(first.cells[0])) {
    return { header: first };
  }
  return { header, units };
}

/** A row without its comment sign and, between spaces, with each "(unit)" joined to the name before it. */
function asHeader(row: Row, body: Body, spaced: boolean): Row {
  const cells = [...row.cells];
  if (cells[0] !== "#" || spaced) cells[0] = cells[0].replace(/^(?:#+|!|\/\/|%(?=\p{L}))\s*/u, "");
  if (!spaced) return { line: row.line, cells };
  const words = cells[0] === "" || (cells[0] === "%" && cells.length > body.width) ? cells.slice(1) : cells;
  if (words.length <= body.width) return { line: row.line, cells: words };
  const joined: string[] = [];
  for (const word of words) {
    const continues = joined.length > 0 && (/^[([]/.test(word) || joined[joined.length - 1].endsWith(","));
    joined.push(continues ? `${joined.pop()} ${word}` : word);
  }
  return { line: row.line, cells: joined };
}

function isUnitsRow({ cells }: Row): boolean {
  if (cells.some((cell) => cell !== "1" && isNumeric(cell))) return false;
  const words = cells.filter(isText);
  return words.length > 0 && 2 * words.filter(looksLikeUnit).length >= words.length;
}

function checkWidth(path: string, { cells, line }: Row, width: number, spaced: boolean): void {
  const found = filledLength(cells);
  if (spaced ? cells.length === width : found <= width) return;
  const fix = spaced
    ? "Write NA for a missing value, and put quotes around a name with spaces."
    : "Give every column a heading, and put quotes around a cell that holds the delimiter, as a decimal comma may.";
  throw new FormatError(path, `this row has ${found} cells, but the table has ${width} columns. ${fix}`, line);
}

function noteOnLines(note: string, lines: readonly number[]): string[] {
  if (lines.length === 0) return [];
  const more = lines.length > 5 ? ` and ${lines.length - 5} more` : "";
  return [`${note}: line${lines.length > 1 ? "s" : ""} ${lines.slice(0, 5).join(", ")}${more}.`];
}
