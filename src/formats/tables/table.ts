import { FormatError, quoted } from "../format-error.js";
import { USUAL_NO_DATA } from "../numbers.js";
import {
  ambiguousMark,
  type DecimalEvidence,
  type DecimalMark,
  isNoDataWord,
  isNumeric,
  parseCell,
  weighDecimalMarks,
} from "./cells.js";
import { type Column, matchColumns } from "./headings.js";
import type { Layout } from "./layout.js";
import type { Row } from "./rows.js";

export interface TableOptions {
  /** Numbers that stand for no data, in place of the usual ones (-999, -999.25, -9999, ...). */
  noData?: readonly number[];
  /** The decimal mark. By default the cells tell it. */
  decimal?: DecimalMark;
  /** What separates cells; " " means any run of spaces and tabs. By default the text tells it. */
  delimiter?: string;
}

/** Named columns of equal length. A cell is parsed when its column is asked for, so other columns may hold anything. */
export class Table {
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /** What was passed over in reading, in words for the user. */
  readonly notes: readonly string[];
  readonly #rows: readonly Row[];
  readonly #skipped: readonly Row[];
  readonly #options: TableOptions;
  readonly #hasCommas: boolean;
  #evidence?: DecimalEvidence;

  constructor(
    readonly path: string,
    layout: Layout,
    options: TableOptions,
  ) {
    this.columns = layout.columns;
    this.rowCount = layout.rows.length;
    this.notes = layout.notes;
    this.#rows = layout.rows;
    this.#skipped = layout.skipped ?? [];
    this.#options = options;
    this.#hasCommas = layout.rows.some(({ cells }) => cells.some((cell) => cell.includes(",")));
  }

  /** The line of the file, counted from 1, on which a row, counted from 0, begins. */
  lineOf(row: number): number {
    return this.#rows[row].line;
  }

  /** The lines that were taken for comments or totals although they have a number in each of these columns. */
  skippedLines(columns: readonly Column[]): number[] {
    const indices = columns.map((column) => this.columns.indexOf(column));
    return this.#skipped
      .filter(({ cells }) => indices.every((at) => isNumeric(cells[at] ?? "")))
      .map(({ line }) => line);
  }

  /** The column of this name, in any letter case and with or without its unit. Two such columns are an error. */
  find(name: string): Column | undefined {
    const matches = matchColumns(this.columns, name);
    if (matches.length < 2) return matches[0];
    const listed = matches.map((column) => `${quoted(column.name)} (column ${this.columns.indexOf(column) + 1})`);
    const problem = `${quoted(name)} could mean ${listed.join(" or ")}.`;
    throw new FormatError(this.path, `${problem} Give the heading in full, or rename a column.`);
  }

  /** A column's cells as written, trimmed. */
  texts(column: string | Column): string[] {
    const index = this.columns.indexOf(this.#resolve(column));
    return this.#rows.map(({ cells }) => cells[index] ?? "");
  }

  /**
   * A column's numbers, with NaN for no data.
   * @param noData Overrides the table's option; [] suits coordinates, where -999 is a place.
   */
  numbers(column: string | Column, noData = this.#options.noData ?? USUAL_NO_DATA): Float64Array {
    const resolved = this.#resolve(column);
    const cells = this.texts(resolved);
    const { decimal, doubtful } = this.#decimalMark(cells);
    const absent = new Set(noData);
    const values = new Float64Array(cells.length);
    for (const [row, cell] of cells.entries()) {
      const value = parseCell(cell, decimal);
      const mark = doubtful.length > 0 ? ambiguousMark(cell) : undefined;
      const isDoubtful = mark !== undefined && doubtful.includes(mark);
      if (isDoubtful || (value === undefined && !isNoDataWord(cell))) {
        const problem = isDoubtful ? explainDoubt(cell) : explainCell(cell, decimal);
        throw new FormatError(
          this.path,
          `${quoted(cell)} in column ${quoted(resolved.name)} ${problem}`,
          this.lineOf(row),
        );
      }
      values[row] = value === undefined || absent.has(value) ? Number.NaN : value;
    }
    return values;
  }

  #resolve(column: string | Column): Column {
    const found = typeof column === "string" ? this.find(column) : column;
    if (found) return found;
    const names = this.columns.map(({ name }) => quoted(name)).join(", ");
    throw new FormatError(this.path, `has no column ${quoted(String(column))}. Its columns are ${names}.`);
  }

  /** A column's decimal mark, and the marks that stay in doubt where a cell has just three digits after one. */
  #decimalMark(cells: readonly string[]): { decimal: DecimalMark; doubtful: DecimalMark[] } {
    const { decimal: given, delimiter } = this.#options;
    if (given) return { decimal: given, doubtful: [] };
    // Points may mark thousands beside semicolons, and in a column pasted from a spreadsheet that has 1.250 and 14.
    const mayGroup = delimiter === ";" || (delimiter === "\t" && mixesGroupsAndIntegers(cells));
    if (!mayGroup && !this.#hasCommas) return { decimal: ".", doubtful: [] };
    this.#evidence ??= weighDecimalMarks(this.#rows.flatMap((row) => row.cells));
    const own = weighDecimalMarks(cells).votes;
    const votes = own["."] + own[","] > 0 ? own : this.#evidence.votes;
    if (votes["."] + votes[","] === 0) return { decimal: ".", doubtful: mayGroup ? [".", ","] : [","] };
    const [decimal, other] = votes[","] > votes["."] ? ([",", "."] as const) : ([".", ","] as const);
    return { decimal, doubtful: this.#evidence.groupsThousands ? [] : [other] };
  }
}

function mixesGroupsAndIntegers(cells: readonly string[]): boolean {
  return cells.some((cell) => /^[1-9]\d{0,2}$/.test(cell)) && cells.some((cell) => ambiguousMark(cell) === ".");
}

function explainDoubt(cell: string): string {
  const [point, comma] = [parseCell(cell, "."), parseCell(cell, ",")];
  return `is ambiguous. Set \`decimal: "."\` to read it as ${point}, or \`decimal: ","\` to read it as ${comma}.`;
}

function explainCell(cell: string, decimal: DecimalMark): string {
  if (isNumeric(cell)) {
    const mark = decimal === "." ? "point" : "comma";
    return `lacks the decimal ${mark} that the column is read with. Use one mark throughout, or correct \`decimal\`.`;
  }
  if (/^[<>≤≥]/.test(cell)) return "is a limit, not a number. Put the value to use in its place, or empty the cell.";
  if (/^[+-]?[\d.,]+ ?[%\p{L}]/u.test(cell)) return "is not a number. If it has a unit, move that to the heading.";
  return "is not a number. Correct it, or write NA if there is no value.";
}
