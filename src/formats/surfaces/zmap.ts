import { FormatError } from "../format-error.js";
import { lineAt, parseNumber, scanNumbers, wordsOf } from "../numbers.js";
import { blankNulls, checkLattice, type ParsedSurface, type Surface } from "./surface.js";

/** Whether the first line after the "!" comments opens a ZMAP+ header. */
export function isZmap(text: string): boolean {
  return /^\s*@[^\n]*,/.test(text.slice(0, 1e5).replace(/^[ \t]*!.*/gm, ""));
}

/**
 * ZMAP+. Between two lines that begin with "@" stand `width, null, null as text, decimals, first column` and
 * `rows, columns, xMin, xMax, yMin, yMax`, the limits being nodes. Values run down each column, from the north-west.
 */
export function parseZmap(path: string, source: string): ParsedSurface {
  // Comments are emptied, not removed, so that line numbers hold.
  const text = source.replace(/^[ \t]*(?:!|\+(?![\d.])).*/gm, "");
  const header = /^(\s*@[^\n]*)\n([^@]*)@.*/.exec(text);
  if (!header) throw new FormatError(path, 'its ZMAP+ header is not closed by a line "@". Export it again.');
  const headerLine = lineAt(text, header[1].length);
  if (!/,\s*GRID\s*(?:,|$)/i.test(header[1])) {
    throw new FormatError(path, "is a ZMAP+ file of points or lines. Export the surface as a grid.", headerLine);
  }
  const [format = [], extent = []] = header[2]
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => line.split(",").map((field) => parseNumber(field.trim())));
  const [width, numericNull, textNull, decimals] = format;
  const limits = extent.slice(0, 6).filter((field) => field !== undefined);
  if (limits.length < 6) {
    const problem = "the third line of a ZMAP+ header needs six numbers: rows, columns, xMin, xMax, yMin, yMax.";
    throw new FormatError(path, problem, headerLine + 2);
  }
  const [rows, columns, xMin, xMax, yMin, yMax] = limits;
  const spacing: Surface["spacing"] = [(xMax - xMin) / (columns - 1), (yMax - yMin) / (rows - 1)];
  const lattice: Omit<Surface, "values"> = { columns, rows, origin: [xMin, yMin], spacing, rotation: 0 };

  const dataStart = header[0].length;
  const listed = listValues(path, text, dataStart, width);
  checkLattice(path, lattice, listed.length);
  // By Fortran's rule 12345 in a field with 2 decimals is 123.45, but not every writer means it so.
  if (decimals && !/[.e]/i.test(text.slice(dataStart))) {
    throw new FormatError(
      path,
      `no value has a decimal point, yet the header states ${decimals} decimals, so the scale is ambiguous. ` +
        "Export with decimal points, or set the decimals to 0 if the values are whole numbers.",
      headerLine + 1,
    );
  }
  for (const nullValue of [numericNull, textNull]) if (nullValue !== undefined) blankNulls(listed, nullValue);
  const values = listed.map((_, node) => listed[(node % columns) * rows + rows - 1 - Math.floor(node / columns)]);
  return { surface: { ...lattice, values }, first: listed[0] };
}

/** Values that fill their fields touch each other; where that happens, lines are cut at the field width. */
function listValues(path: string, text: string, start: number, width: number | undefined): Float64Array {
  try {
    return scanNumbers(path, text, start);
  } catch (error) {
    if (!width || !Number.isInteger(width) || width < 1 || width > 99) throw error;
    const field = new RegExp(`.{1,${width}}`, "g");
    const cut = (line: string) =>
      wordsOf(line).some((word) => word.length > width) ? line.replace(field, "$& ") : line;
    return scanNumbers(path, text.slice(0, start) + text.slice(start).replace(/.+/g, cut), start);
  }
}
