import { FormatError, quoted } from "../format-error.js";
import { lineAt, parseNumber, scanNumbers } from "../numbers.js";
import { blankNulls, checkLattice, type ParsedSurface, reverseRows, type Surface } from "./surface.js";

const KEYS = "ncols|nrows|[xy]llcorner|[xy]llcent(?:er|re)|cellsize|dx|dy|nodata_value";
const DEFAULT_NULL = -9999;

/** Whether a text begins with two entries of an ESRI header. */
export function isEsri(text: string): boolean {
  return new RegExp(`^\\s*(?:${KEYS})[ \\t]+[-+.\\d]\\S*\\s+(?:${KEYS})\\s`, "i").test(text);
}

/** ESRI ASCII: `key value` lines, then rows from the north. A value belongs to the centre of its cell. */
export function parseEsri(path: string, text: string): ParsedSurface {
  const header = new Map<string, number>();
  const entry = new RegExp(`\\s*(${KEYS})[ \\t]+(\\S+)`, "iy");
  let dataStart = 0;
  for (let match = entry.exec(text); match; match = entry.exec(text)) {
    dataStart = entry.lastIndex;
    const key = match[1].toLowerCase().replace("centre", "center");
    const value = key === "nodata_value" && /^[+-]?nan?$/i.test(match[2]) ? Number.NaN : parseEither(match[2]);
    if (value === undefined) {
      throw new FormatError(path, `${key} is ${quoted(match[2])}, but must be a number.`, lineAt(text, dataStart));
    }
    header.set(key, value);
  }
  const required = (key: string, otherwise = key): number => {
    const value = header.get(key) ?? header.get(otherwise);
    if (value === undefined) throw new FormatError(path, `its ESRI header has no ${otherwise}. Add that line.`);
    return value;
  };
  const spacing: Surface["spacing"] = [required("dx", "cellsize"), required("dy", "cellsize")];
  const firstNode = (axis: string, step: number) =>
    header.get(`${axis}llcenter`) ?? required(`${axis}llcorner`) + step / 2;
  const origin: Surface["origin"] = [firstNode("x", spacing[0]), firstNode("y", spacing[1])];
  const lattice = { columns: required("ncols"), rows: required("nrows"), origin, spacing, rotation: 0 };
  const values = scanNumbers(path, text, dataStart, parseEither);
  checkLattice(path, lattice, values.length);
  blankNulls(values, header.get("nodata_value") ?? DEFAULT_NULL);
  return { surface: { ...lattice, values: reverseRows(values, lattice.columns) }, first: values[0] };
}

/** GIS programs may write the decimal comma of the user's locale. None marks thousands in a grid. */
function parseEither(word: string): number | undefined {
  return parseNumber(word) ?? parseNumber(word.replace(",", "."));
}
