import { parseNumber } from "../numbers.js";

export type DecimalMark = "." | ",";

const NO_DATA_WORD = /^(?:|n\/?a|n\.a\.?|[+-]?nan|null|none|missing|<na>|#n\/a|#nv|\\n|[-–—]+|\.|\?)$/i;

/** Digits in groups of three, as in 1,234.5, 1.234,5, 1 234,5 and 1'234.5. */
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d*)?$/,
};

/** Whether a cell is empty or says in words that it has no value. */
export function isNoDataWord(cell: string): boolean {
  return NO_DATA_WORD.test(cell);
}

/** The number in a cell, given the decimal mark, or undefined. */
export function parseCell(cell: string, decimal: DecimalMark): number | undefined {
  const plain = decimal === "." ? parseNumber(cell) : parseWithComma(cell);
  if (plain !== undefined) return plain;
  // Word processors and some locales write the minus sign as U+2212 or as a dash.
  if (/^[−–][\d.,]/.test(cell)) return parseCell(`-${cell.slice(1)}`, decimal);
  if (!GROUPED[decimal].test(cell)) return undefined;
  return parseNumber(cell.replace(decimal === "." ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", "."));
}

function parseWithComma(cell: string): number | undefined {
  return cell.includes(".") ? undefined : parseNumber(cell.replace(",", "."));
}

/** Whether a cell is a number with one decimal mark or the other. */
export function isNumeric(cell: string): boolean {
  return parseCell(cell, ".") !== undefined || parseCell(cell, ",") !== undefined;
}

/** Whether a cell is neither a number nor a mark for no data. */
export function isText(cell: string): boolean {
  return !isNumeric(cell) && !isNoDataWord(cell);
}

/** The mark in a cell such as 1,234 or 1.234, which is a thousand times larger in one country than in the next. */
export function ambiguousMark(cell: string): DecimalMark | undefined {
  return /^[+\-−–]?[1-9]\d{0,2}([.,])\d{3}$/.exec(cell)?.[1] as DecimalMark | undefined;
}

/** What the cells that can be read in one way only say about the writer's habits. */
export interface DecimalEvidence {
  /** How many cells need a decimal point, and how many a decimal comma. */
  votes: Record<DecimalMark, number>;
  /** Whether a cell such as 1,234.5 shows that thousands are marked. */
  groupsThousands: boolean;
}

export function weighDecimalMarks(cells: Iterable<string>): DecimalEvidence {
  const evidence = { votes: { ".": 0, ",": 0 }, groupsThousands: false };
  for (const cell of cells) {
    if (!/[.,]/.test(cell) || ambiguousMark(cell)) continue;
    const mark = parseCell(cell, ".") !== undefined ? "." : parseCell(cell, ",") !== undefined ? "," : undefined;
    if (!mark) continue;
    evidence.votes[mark]++;
    if (cell.includes(mark === "." ? "," : ".")) evidence.groupsThousands = true;
  }
  return evidence;
}
