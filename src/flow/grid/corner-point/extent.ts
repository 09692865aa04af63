import type { Point } from "../grid.js";
import { columnIndex } from "./column-index.js";
import { type CornerPointGeometry, cellCorners } from "./geometry.js";

/** The box round the active cells [m]. */
export function cornerPointBounds(geometry: CornerPointGeometry): { low: Point; high: Point } {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  const corners = new Float64Array(24);
  for (let cell = 0; cell < geometry.active.length; cell++) {
    if (!geometry.active[cell]) continue;
    cellCorners(geometry, cell, corners);
    for (let at = 0; at < 24; at++) {
      low[at % 3] = Math.min(low[at % 3], corners[at]);
      high[at % 3] = Math.max(high[at % 3], corners[at]);
    }
  }
  return { low, high };
}

/** Map area of each column halfway down the grid: half the cross product of its diagonals [m²]. */
export function cornerPointAreas(geometry: CornerPointGeometry): Float64Array {
  const index = columnIndex(geometry);
  return Float64Array.from({ length: geometry.shape[0] * geometry.shape[1] }, (_, column) => {
    const [x0, y0, x1, y1, x2, y2, x3, y3] = index.mapOutline(column);
    return Math.abs((x3 - x0) * (y2 - y1) - (y3 - y0) * (x2 - x1)) / 2;
  });
}
