import { FormatError } from "../format-error.js";
import { scanNumbers } from "../numbers.js";
import { checkLattice, type ParsedSurface, reverseRows, type Surface } from "./surface.js";

/** IRAP writes this for no data; some programs write more, such as 1e30. */
export const IRAP_NULL = 9999900;

const HEADER_LENGTH = 19;

/** Whether a text begins with IRAP's code -996, the number of rows and two spacings. */
export function isIrap(text: string): boolean {
  return /^\s*-996[ \t]+\d+[ \t]+\S+[ \t]+\S+\s/.test(text);
}

/**
 * IRAP classic ASCII. The header is `-996 rows dx dy / xMin xMax yMin yMax / columns angle xPivot yPivot` and seven
 * zeros. The limits are those before the lattice is turned about the pivot, by the angle in degrees anticlockwise.
 */
export function parseIrap(path: string, text: string): ParsedSurface {
  const numbers = scanNumbers(path, text, 0);
  if (numbers.length < HEADER_LENGTH) {
    throw new FormatError(path, `ends within the ${HEADER_LENGTH} numbers of an IRAP header. Export it again.`);
  }
  const [, rows, dx, dy, xMin, , yMin, , columns, degrees, xPivot, yPivot] = numbers;
  const values = numbers.subarray(HEADER_LENGTH).map((value) => (value >= IRAP_NULL ? Number.NaN : value));
  const rotation = (degrees * Math.PI) / 180;
  // With a negative dy the rows run towards −y, and the last row of the file becomes the first.
  const east = xMin - xPivot;
  const north = yMin - yPivot + Math.min(dy, 0) * (rows - 1);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const origin: Surface["origin"] = [xPivot + east * cos - north * sin, yPivot + east * sin + north * cos];
  const lattice: Omit<Surface, "values"> = { columns, rows, origin, spacing: [dx, Math.abs(dy)], rotation };
  checkLattice(path, lattice, values.length);
  return { surface: { ...lattice, values: dy < 0 ? reverseRows(values, columns) : values }, first: values[0] };
}
