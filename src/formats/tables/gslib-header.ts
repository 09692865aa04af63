import { parseNumber, wordsOf } from "../numbers.js";
import { isNoDataWord, isNumeric } from "./cells.js";
import { type Column, columnFor, splitHeading } from "./headings.js";

/** The top of a GSLIB or GeoEAS file: a title, the number of variables, and one line to name each. */
export interface GslibHeader {
  title: string;
  /** What follows the number of variables on the second line: often nx, ny, nz, the origin and the cell size. */
  gridNumbers: number[];
  columns: Column[];
  /** Position in the text at which the data begin. */
  dataStart: number;
}

/** The header of a GSLIB text, or undefined if the text does not begin with one. */
export function parseGslibHeader(text: string): GslibHeader | undefined {
  let position = 0;
  const nextLine = (): string => {
    const found = text.indexOf("\n", position);
    const end = found < 0 ? text.length : found;
    const line = text.slice(position, end).trim();
    position = end + 1;
    return line;
  };
  const nextFilledLine = (): string => {
    let line = nextLine();
    while (line === "" && position < text.length) line = nextLine();
    return line;
  };

  // The title may be blank, and then the first line that holds anything is the count.
  const first = nextFilledLine();
  const untitled = /^\s*\n/.test(text) && /^\d+$/.test(first);
  const [count, ...gridNumbers] = wordsOf(untitled ? first : nextFilledLine()).map((word) => parseNumber(word) ?? NaN);
  if (!Number.isInteger(count) || count < 1 || gridNumbers.some(Number.isNaN)) return undefined;
  const columns: Column[] = [];
  while (columns.length < count) {
    const line = nextFilledLine();
    const [word = ""] = wordsOf(line);
    if (isNumeric(word) || isNoDataWord(word)) return undefined;
    columns.push(variable(line, columns.length));
  }
  const dataStart = position;
  const firstRow = wordsOf(nextFilledLine());
  if (!firstRow.some((word) => isNumeric(word) || /^nan?$/i.test(word))) return undefined;
  return { title: untitled ? "" : first, gridNumbers, columns, dataStart };
}

/** GeoEAS puts a unit after the name, and a description after a wider gap: "Perm md    permeability of plugs". */
function variable(line: string, index: number): Column {
  const [heading, next = ""] = line.split(/\s{2,}|\t/);
  const withNext = splitHeading(`${heading} ${next}`);
  const { bare, unit } = withNext.bare === heading ? withNext : splitHeading(heading);
  return columnFor(bare, index, unit);
}
