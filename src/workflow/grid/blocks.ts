// Grids that a deck gives as blocks: DX, DY, DZ (or their V forms) and TOPS. Lengths are in the file's unit.
import { edgesFromWidths } from "../../flow/grid/cartesian.js";
import { depthIndex } from "../../flow/grid/corner-point/geometry.js";
import { cellCount, cellName, cellPosition, type Shape } from "../../flow/grid/grid.js";
import type { Deck } from "../../formats/eclipse/deck.js";
import { Mistake } from "../../schema/problems.js";

export interface Blocks {
  /** The width of each column and row. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** For each cell. */
  readonly tops: Float64Array;
  readonly heights: Float64Array;
  /** If the layers are level and touch each other. */
  readonly flat?: { readonly top: number; readonly z: Float64Array };
}

export function blocksOf({ arrays }: Deck, shape: Shape): Blocks {
  const strides = [1, shape[0], shape[0] * shape[1]];
  const indexAlong = (axis: number, cell: number) => Math.floor(cell / strides[axis]) % shape[axis];
  const [dx, dy, heights] = ["DX", "DY", "DZ"].map((keyword, axis) => {
    const listed = arrays.get(`${keyword}V`);
    const widths =
      arrays.get(keyword) ??
      (listed && Float64Array.from({ length: cellCount({ shape }) }, (_, cell) => listed[indexAlong(axis, cell)]));
    if (!widths)
      throw new Mistake(`holds no grid: it needs COORD and ZCORN, or DX, DY and DZ. ${keyword} is missing.`, ["file"]);
    const bad = widths.findIndex((width) => !(width > 0 || (axis === 2 && width === 0)));
    if (bad >= 0) throw new Mistake(`has no ${keyword} above 0 in ${cellName({ shape }, bad)}. Give it one.`, ["file"]);
    return widths;
  });
  const firstRow = (widths: Float64Array, axis: number) =>
    Float64Array.from({ length: shape[axis] }, (_, index) => widths[index * strides[axis]]);
  const [x, y] = [dx, dy].map((widths, axis) => {
    const row = firstRow(widths, axis);
    const odd = widths.findIndex((width, cell) => width !== row[indexAlong(axis, cell)]);
    if (odd < 0) return row;
    throw new Mistake(
      `has a D${"XY"[axis]} in ${cellName({ shape }, odd)} that differs from that of the cells beside it, so the blocks do not fit together. Export the grid as COORD and ZCORN.`,
      ["file"],
    );
  });
  const tops = new Float64Array(heights.length);
  const given = arrays.get("TOPS");
  for (let cell = 0; cell < tops.length; cell++) {
    const above = cell - strides[2];
    const stacked = above < 0 ? 0 : tops[above] + heights[above];
    const top = given?.[cell] ?? Number.NaN;
    if (given && above < 0 && Number.isNaN(top))
      throw new Mistake(`has no TOPS in ${cellName({ shape }, cell)}. Give one for the whole first layer.`, ["file"]);
    // A top that only rounding parts from the cell above must not open a gap.
    tops[cell] = Number.isNaN(top) || (above >= 0 && Math.abs(top - stacked) <= 1e-6 * Math.abs(top)) ? stacked : top;
  }
  const z = firstRow(heights, 2);
  const isFlat = tops.every((top, cell) => {
    const above = cell - strides[2];
    return top === (above < 0 ? tops[0] : tops[above] + heights[above]) && heights[cell] === z[indexAlong(2, cell)];
  });
  return { x, y, tops, heights, flat: isFlat && !z.includes(0) ? { top: tops[0], z } : undefined };
}

/** Level cells on vertical pillars. Neighbours at different depths meet where their sides overlap, as across a fault. */
export function blockCorners({ x, y, tops, heights }: Blocks, shape: Shape): Record<"coord" | "zcorn", Float64Array> {
  const [alongX, alongY] = [x, y].map((widths) => Array.from(edgesFromWidths(widths)));
  const coord = Float64Array.from(
    alongY.flatMap((north) => alongX.flatMap((east) => [east, north, 0, east, north, 1])),
  );
  const zcorn = new Float64Array(8 * tops.length);
  tops.forEach((top, cell) => {
    const [i, j, k] = cellPosition({ shape }, cell);
    for (let corner = 0; corner < 8; corner++)
      zcorn[depthIndex(shape, i, j, k, corner)] = top + (corner >> 2) * heights[cell];
  });
  return { coord, zcorn };
}
