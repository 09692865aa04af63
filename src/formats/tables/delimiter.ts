import { FormatError, quoted } from "../format-error.js";
import { wordsOf } from "../numbers.js";
import { type DecimalMark, isNumeric } from "./cells.js";
import { commonest, WHITE_SPACE } from "./rows.js";

const SAMPLED_LINES = 400;

/** In order of preference: a comma comes last, because it also stands in headings and in numbers. */
const DELIMITERS = ["\t", ";", "|", ","];

/** What separates the cells of a text: of the delimiters found on most lines, the one that leaves most numbers whole. */
export function guessDelimiter(path: string, text: string, decimal?: DecimalMark): string {
  const lines = sampleLines(text);
  const withDigits = lines.filter((line) => /\d/.test(line));
  const body = withDigits.length > 0 ? withDigits.slice(withDigits.length >> 1) : lines;
  const [best] = DELIMITERS.filter((mark) => 2 * body.filter((line) => line.includes(mark)).length >= body.length)
    .map((mark) => ({ mark, digits: digitsInNumbers(body, mark) }))
    .sort((a, b) => b.digits - a.digits);
  if (!best || body.length === 0) return WHITE_SPACE;
  if (best.mark === "\t" && tabsOnlyAlign(lines, body)) return WHITE_SPACE;
  if (best.mark !== "," || commasSeparate(lines, body)) return best.mark;
  if (decimal !== "," && lines.every((line) => isNumeric(line.trim()))) {
    if (decimal === ".") return ",";
    throw new FormatError(
      path,
      `${quoted(body.find((line) => line.includes(","))?.trim() ?? "")} could be one number or two. ` +
        'Add a header, or set `delimiter: ","` for two columns or `decimal: ","` for one.',
    );
  }
  return WHITE_SPACE;
}

/** The first lines that hold something. Quoted cells are masked, since they may hold any delimiter. */
function sampleLines(text: string): string[] {
  const lines = text
    .slice(0, 1e6)
    .replace(/(?<![^\s,;|])"([^"]*)"/g, (_, cell: string) => (isNumeric(cell.trim()) ? "0" : "text"))
    .split("\n")
    .filter((line) => /[^\s,;|]/.test(line));
  const uncommented = lines.filter((line) => !/^\s*#(?!\d|N)/.test(line));
  return (uncommented.length > 0 ? uncommented : lines).slice(0, SAMPLED_LINES);
}

function digitsInNumbers(lines: readonly string[], delimiter: string): number {
  const numbers = lines.flatMap((line) => line.split(delimiter)).filter((cell) => isNumeric(cell.trim()));
  return numbers.join("").replace(/\D/g, "").length;
}

/** Whether tabs are mere white space: mixed with spaces between numbers, or repeated to line columns up. */
function tabsOnlyAlign(lines: readonly string[], body: readonly string[]): boolean {
  const holdsSeveral = (cell: string) => !isNumeric(cell.trim()) && /\d/.test(cell) && wordsOf(cell).every(isNumeric);
  if (body.some((line) => line.split("\t").some(holdsSeveral))) return true;
  const allEqual = (counts: number[]) => counts.every((count) => count === counts[0]);
  return (
    allEqual(lines.map((line) => wordsOf(line).length)) &&
    !allEqual(lines.map((line) => line.split("\t").length)) &&
    !allEqual(lines.map((line) => line.trimEnd().split("\t").length))
  );
}

/** Whether a line as wide as the data has a comma that cannot be a decimal mark, as in "x,y" or "1,2,3". */
function commasSeparate(lines: readonly string[], body: readonly string[]): boolean {
  const width = commonest(body.map((line) => line.split(",").length));
  const separates = (line: string) => wordsOf(line).some((word) => word.includes(",") && !isDecimal(word));
  return body.some(separates) || lines.some((line) => line.split(",").length >= width && separates(line));
}

function isDecimal(word: string): boolean {
  return /^[+\-−]?\d+,\d+(?:e[+-]?\d+)?$/i.test(word);
}
