import { FormatError } from "../format-error.js";
import type { Column, Table } from "../tables/read-table.js";
import { IRAP_NULL } from "./irap.js";
import type { Surface } from "./surface.js";

/** How far a point may lie from its node [spacings]: room for coordinates rounded in print. */
const TOLERANCE = 0.02;

/** Any points with rounded coordinates lie on some fine lattice, so a surface must fill this share of its own. */
const LEAST_FILL = 0.1;

/** Evenly spaced positions along one axis, and the one on which each point lies. */
interface Axis {
  start: number;
  step: number;
  count: number;
  nodes: Float64Array;
  /** The largest distance of a point from its node [spacings]. */
  misfit: number;
}

/** The surface through the x, y, z rows of a table. Rows may come in any order, and nodes may be left out. */
export function surfaceFromPoints(table: Table, [xColumn, yColumn, zColumn] = coordinateColumns(table)): Surface {
  const [x, y, z] = [table.numbers(xColumn, []), table.numbers(yColumn, []), table.numbers(zColumn)];
  const unplaced = x.findIndex((east, row) => Number.isNaN(east + y[row]));
  if (unplaced >= 0) {
    throw new FormatError(
      table.path,
      "this point has no x or no y. Fill it in, or remove the row.",
      table.lineOf(unplaced),
    );
  }
  // A turned lattice also lies on a finer upright one, with gaps; the true one has the fewest nodes.
  const [best] = [0, rowDirection(x, y)]
    .flatMap((rotation) => fitLattice(x, y, rotation) ?? [])
    .sort((a, b) => a.nodeCount - b.nodeCount || a.misfit - b.misfit);
  if (!best) {
    throw new FormatError(
      table.path,
      "its points do not form a regular lattice. Grid them first, and export the surface as IRAP, ZMAP+ or ESRI ASCII.",
    );
  }
  const { along, across, origin, rotation } = best;
  const values = placeValues(table, z, along, across);
  return { columns: along.count, rows: across.count, origin, spacing: [along.step, across.step], rotation, values };
}

function fitLattice(x: Float64Array, y: Float64Array, rotation: number) {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const along = fitAxis(x.map((_, row) => (x[row] - x[0]) * cos + (y[row] - y[0]) * sin));
  const across = fitAxis(x.map((_, row) => (y[row] - y[0]) * cos - (x[row] - x[0]) * sin));
  if (!along || !across) return undefined;
  const nodeCount = along.count * across.count;
  if (x.length < LEAST_FILL * nodeCount) return undefined;
  const origin: Surface["origin"] = [
    x[0] + along.start * cos - across.start * sin,
    y[0] + along.start * sin + across.start * cos,
  ];
  return { along, across, origin, rotation, nodeCount, misfit: along.misfit + across.misfit };
}

/** Columns are taken by name where they have the usual ones, otherwise in the order x, y, z. */
function coordinateColumns(table: Table): Column[] {
  const named = (...names: string[]) => names.map((name) => table.find(name)).find((column) => column !== undefined);
  const [x, y] = [named("x", "easting", "east"), named("y", "northing", "north")];
  const others = table.columns.filter((column) => column !== x && column !== y);
  const z = others.length === 1 ? others[0] : named("z", "depth", "elevation", "value");
  if (x && y && z) return [x, y, z];
  if (table.columns.length === 3) return [...table.columns];
  const problem = `has ${table.columns.length} columns, but a surface needs three, or a header that names x, y and z.`;
  throw new FormatError(table.path, problem);
}

function fitAxis(positions: Float64Array): Axis | undefined {
  const sorted = positions.toSorted();
  const gaps = sorted.subarray(1).map((position, index) => position - sorted[index]);
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  // Much smaller gaps are rounding among the points of one line of nodes.
  const steps = gaps.filter((gap) => gap > widest / 20).sort();
  if (steps.length === 0) return undefined;
  const count = 1 + steps.reduce((sum, gap) => sum + Math.round(gap / steps[0]), 0);
  const start = sorted[0];
  const step = (sorted[sorted.length - 1] - start) / (count - 1);
  const nodes = positions.map((position) => Math.round((position - start) / step));
  const misfit = nodes.reduce((most, node, row) => Math.max(most, Math.abs((positions[row] - start) / step - node)), 0);
  return misfit <= TOLERANCE ? { start, step, count, nodes, misfit } : undefined;
}

/** The rotation, within ±45°, of a lattice listed line by line: that of the longest run of equal steps. */
function rowDirection(x: Float64Array, y: Float64Array): number {
  let [bestStart, bestEnd, start] = [0, 0, 0];
  for (let end = 1; end < x.length; end++) {
    const [stepX, stepY] = [x[start + 1] - x[start], y[start + 1] - y[start]];
    const change = Math.hypot(x[end] - x[end - 1] - stepX, y[end] - y[end - 1] - stepY);
    if (change > TOLERANCE * Math.hypot(stepX, stepY)) start = end - 1;
    if (end - start > bestEnd - bestStart) [bestStart, bestEnd] = [start, end];
  }
  const angle = Math.atan2(y[bestEnd] - y[bestStart], x[bestEnd] - x[bestStart]);
  return angle - (Math.PI / 2) * Math.round(angle / (Math.PI / 2));
}

function placeValues(table: Table, z: Float64Array, along: Axis, across: Axis): Float64Array {
  const values = new Float64Array(along.count * across.count).fill(Number.NaN);
  const rowAt = new Int32Array(values.length).fill(-1);
  for (const [row, value] of z.entries()) {
    const node = across.nodes[row] * along.count + along.nodes[row];
    if (rowAt[node] >= 0 && !Object.is(value, z[rowAt[node]])) {
      const problem = `this point has the x and y of line ${table.lineOf(rowAt[node])}, but another z. Keep one of them.`;
      throw new FormatError(table.path, problem, table.lineOf(row));
    }
    rowAt[node] = row;
    if (value !== IRAP_NULL) values[node] = value;
  }
  return values;
}
