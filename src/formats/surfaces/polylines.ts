import { FormatError, quoted } from "../format-error.js";
import { parseNumber, wordsOf } from "../numbers.js";
import { readText } from "../source.js";

/** A line's points in file order. A closed polygon repeats its first point at the end. */
export type Polyline = [x: number, y: number, z: number][];

/** Whether a text has a line `999 999 999`, which ends a polyline, and begins with a point. */
export function hasPolylineEnd(text: string): boolean {
  return /^\s*[-+.\d]/.test(text) && /^[ \t]*999(?:\.0*)?(?:[ \t]+999(?:\.0*)?){2}[ \t]*$/m.test(text);
}

/** Reads an IRAP polygon file: a line `x y z` for each point, and `999 999 999` after each polyline. */
export function readPolylines(path: string): Polyline[] {
  const polylines: Polyline[] = [[]];
  for (const [index, line] of readText(path).split("\n").entries()) {
    if (/^\s*(?:[#!]|$)/.test(line)) continue;
    const numbers = wordsOf(line).map(parseNumber);
    const [x, y, z] = numbers;
    if (x === undefined || y === undefined || z === undefined || numbers.length > 3) {
      throw new FormatError(path, `${quoted(line.trim())} is not a point. Write three numbers: x y z.`, index + 1);
    }
    if (x === 999 && y === 999 && z === 999) polylines.push([]);
    else polylines[polylines.length - 1].push([x, y, z]);
  }
  const filled = polylines.filter((points) => points.length > 0);
  if (filled.length === 0) throw new FormatError(path, "has no points. Export the polygons again.");
  return filled;
}
