import { FormatError } from "../format-error.js";

/** Values at the nodes of a regular lattice, in the file's own units. */
export interface Surface {
  columns: number;
  rows: number;
  /** The first node: the south-west one before rotation. */
  origin: [x: number, y: number];
  /** Distances between nodes along the lattice's own axes; both are positive. */
  spacing: [dx: number, dy: number];
  /** Angle from east to the lattice's x axis, anticlockwise about the origin [rad]. */
  rotation: number;
  /** x fastest, rows towards +y; NaN for no data. */
  values: Float64Array;
}

/** A surface as a parser returns it, with the first value in the file's own order. */
export interface ParsedSurface {
  surface: Surface;
  first: number;
}

/** Positions this close to a node [spacings] are on it, so that rounding cannot reach a neighbour without data. */
const ON_NODE = 1e-7;

/**
 * The value at a map position, bilinear between the four nodes around it.
 * Each node stands for a cell centred on it, so the edge values reach half a spacing beyond the outer nodes.
 * @returns NaN further out, or if a node that has any weight has no data.
 */
export function sampleSurface(surface: Surface, x: number, y: number): number {
  const { columns, rows, origin, spacing, rotation, values } = surface;
  const east = x - origin[0];
  const north = y - origin[1];
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  const u = nodePosition((east * cos + north * sin) / spacing[0], columns);
  const v = nodePosition((north * cos - east * sin) / spacing[1], rows);
  if (Number.isNaN(u + v)) return Number.NaN;
  // On a line of nodes floor and ceil agree, and the nodes beside it stay out.
  const alongRow = (row: number) =>
    blend(values[row * columns + Math.floor(u)], values[row * columns + Math.ceil(u)], u % 1);
  return blend(alongRow(Math.floor(v)), alongRow(Math.ceil(v)), v % 1);
}

function nodePosition(position: number, count: number): number {
  if (!(position >= -0.5 - ON_NODE && position <= count - 0.5 + ON_NODE)) return Number.NaN;
  const inside = Math.min(Math.max(position, 0), count - 1);
  return Math.abs(inside - Math.round(inside)) < ON_NODE ? Math.round(inside) : inside;
}

function blend(low: number, high: number, fraction: number): number {
  return low + fraction * (high - low);
}

/** Checks the lattice that a header states against the number of values that follow it. */
export function checkLattice(path: string, lattice: Omit<Surface, "values">, valueCount: number): void {
  const { columns, rows, origin, spacing, rotation } = lattice;
  const size = `${columns} columns × ${rows} rows`;
  if (![columns, rows].every((count) => Number.isInteger(count) && count > 0)) {
    throw new FormatError(path, `its header states ${size}, but both must be whole numbers above 0.`);
  }
  if (!spacing.every((step) => step > 0 && Number.isFinite(step))) {
    throw new FormatError(path, `its header gives a spacing of ${spacing.join(" × ")}, but both must be above 0.`);
  }
  if (![...origin, rotation].every(Number.isFinite)) {
    throw new FormatError(path, "its header does not give the origin and rotation as numbers. Export it again.");
  }
  if (valueCount !== columns * rows) {
    const problem = `has ${valueCount} values, but its header states ${size} = ${columns * rows}.`;
    throw new FormatError(path, `${problem} Check that the file is complete.`);
  }
}

/** Puts NaN in place of a declared null. Huge nulls are single-precision numbers, printed to varying digits. */
export function blankNulls(values: Float64Array, nullValue: number): void {
  const tolerance = Math.abs(nullValue) > 1e20 ? 1e-5 * Math.abs(nullValue) : 0;
  for (let index = 0; index < values.length; index++) {
    if (Math.abs(values[index] - nullValue) <= tolerance) values[index] = Number.NaN;
  }
}

/** The same rows in the opposite order. */
export function reverseRows(values: Float64Array, columns: number): Float64Array {
  const reversed = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += columns) {
    reversed.set(values.subarray(start, start + columns), values.length - columns - start);
  }
  return reversed;
}
