import { FormatError } from "../format-error.js";
import { isNoDataWord, isNumeric, isText } from "./cells.js";
import { type Column, columnFor, looksLikeUnit, unitIn } from "./headings.js";
import { commonest, filledLength, type Row } from "./rows.js";

/** A table's columns and its rows of data. Cell i of a row belongs to column i; a row may end early. */
export interface Layout {
  columns: Column[];
  rows: Row[];
  /** Rows below the header that were taken for comments or totals. */
  skipped?: Row[];
  /** What was passed over, in words for the user. */
  notes: string[];
}

/** More than a spreadsheet can hold. */
const MAX_COLUMNS = 20_000;
const SAMPLED_ROWS = 400;
const TOTAL_LABEL = /^(?:(?:grand )?totals?|sum|average|mean):?$/i;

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
  const overlong = all.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (overlong) {
    const problem = `this row is above the limit of ${MAX_COLUMNS} columns. Put each sample on a line of its own.`;
    throw new FormatError(path, problem, overlong.line);
  }
  const rows = all.filter(({ cells }) => !isRule(cells));
  const body = describeBody(rows, spaced);
  const { header, units } = findHeader(rows, body, spaced);
  const firstLine = (units ?? header)?.line ?? (rows.find((row) => opensData(row, body))?.line ?? 1) - 1;
  const below = rows.filter((row) => row.line > firstLine);
  // Where every row begins with "#", as wells numbered #1 and #2 do, it is no comment sign.
  const hasComments = !below.every(isComment);
  const data = withoutTotals(below.filter((row) => !(hasComments && isComment(row)) && !repeats(row, header)));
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
    ...noteOnLines("Skipped as a title, comment or total", skipped),
    ...noteOnLines("Ends early, so the last columns have no data", short),
  ];
  return { columns, rows: data, skipped: below.filter((row) => !kept.has(row.line)), notes };
}

/** A line of dashes under a header. A row of single dashes is a row without data. */
function isRule(cells: readonly string[]): boolean {
  return cells.every((cell) => /^[-=:+_`]*$/.test(cell)) && cells.some((cell) => cell.length > 2);
}

/** Spreadsheet errors such as #N/A and #DIV/0! begin like comments, but are cells. */
function isComment({ cells: [first] }: Row): boolean {
  return /^(?:#|!|\/\/|--\s*[^-\s])/.test(first) && !isNoDataWord(first) && !/^#[A-Z/\d]+[!?]$/.test(first);
}

function repeats(row: Row, header: Row | undefined): boolean {
  return header?.cells.every((cell, index) => cell === row.cells[index]) ?? false;
}

/** Spreadsheets often end in rows of sums or averages, which are no samples. */
function withoutTotals(rows: Row[]): Row[] {
  const isTotal = ({ cells }: Row) => TOTAL_LABEL.test(cells.find((cell) => cell !== "") ?? "");
  const samples = rows.slice(0, rows.findLastIndex((row) => !isTotal(row)) + 1);
  // Where such a word also labels a row further up, it is a name.
  return samples.length === 0 || samples.some(isTotal) ? rows : samples;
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

/** Whether a row can be the first of a table without a header. A damaged one can, so that it is not lost in silence. */
function opensData(row: Row, body: Body): boolean {
  const excess = excessOfWords(row, body);
  return !isComment(row) && (excess < 0 || (excess === 0 && row.cells.length === body.width && !isTitle(row)));
}

function isTitle({ cells }: Row): boolean {
  return filledLength(cells) === 1 && isText(cells[0]);
}

/** The header is the row of words above the data that spans the most columns; of equal ones, the lowest. */
function findHeader(rows: readonly Row[], body: Body, spaced: boolean): { header?: Row; units?: Row } {
  const isWide = (row: Row) => (spaced ? row.cells.length === body.width : filledLength(row.cells) >= body.width);
  if (body.numeric.length === 0) return { header: rows.find((row) => isWide(row) && !isComment(row)) ?? rows[0] };

  const span = (row: Row) => Math.min(filledLength(row.cells), body.width);
  let found: { header: Row; units?: Row; index: number } | undefined;
  for (const [index, written] of rows.entries()) {
    const row = asHeader(written, body, spaced);
    const excess = excessOfWords(row, body);
    const inComment = isComment(written);
    if (found?.index === index - 1 && isUnitsRow(row)) {
      found.units = row;
    } else if (excess > 0 || (!found && isWide(row) && isNamedByNumbers(row, body))) {
      // A comment may hold the header, as NumPy writes it, but gives way to a header that is not in one.
      if (inComment && found && !isComment(rows[found.index])) continue;
      const fits = spaced || inComment ? isWide(row) : span(row) >= Math.min(2, body.width);
      if (fits && (!found || span(row) >= span(found.header))) found = { header: row, index };
    } else if (!inComment && excess < 0 && (spaced ? isWide(row) : row.cells.length >= body.width)) {
      break; // the data begin; a shorter row with a number, such as "Wells,12", may still be part of the title
    }
  }
  return found ?? {};
}

/** Whether a row is a header such as "depth,2020,2021". */
function isNamedByNumbers({ cells: [first = ""] }: Row, body: Body): boolean {
  return body.numeric[0] === 0 && /^\p{L}\D*$/u.test(first) && isText(first) && !/^inf(?:inity)?$/i.test(first);
}

/** A row without its comment sign and, between spaces, with each "(unit)" joined to the name before it. */
function asHeader(row: Row, body: Body, spaced: boolean): Row {
  const cells = [...row.cells];
  const hasSign = isComment(row) && (spaced || cells[0] !== "#"); // between delimiters a lone "#" heads row numbers
  if (hasSign) cells[0] = cells[0].replace(/^(?:#+|!|\/\/|--)\s*/, "");
  if (!spaced) return { line: row.line, cells };
  const words = hasSign && cells[0] === "" ? cells.slice(1) : cells;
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
  if (words.length === 0) return cells.every((cell) => unitIn(cell) === undefined);
  return 2 * words.filter(looksLikeUnit).length >= words.length;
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
