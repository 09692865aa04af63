import type { Point } from "../grid.js";
import { columnOutline, type Fractions, fractionsIn, isBelowSurface, onFace } from "./column.js";
import { columnIndex } from "./column-index.js";
import type { CornerPointGeometry } from "./geometry.js";

/**
 * The cell that holds a point, active or not, or -1 outside the grid. Cells are half-open: a point on a face belongs
 * to the side of the higher i, j or k, so one on the grid's last face along an axis is outside.
 */
export function locateCornerPointCell(geometry: CornerPointGeometry, [x, y, z]: Point): number {
  let found: number | undefined;
  for (const column of columnIndex(geometry).near([x, x, y, y])) {
    const fractions = fractionsIn(columnOutline(geometry, column, z), x, y);
    if (!fractions) continue;
    const cell = isOnLastFace(geometry, column, fractions) ? -1 : cellAtDepth(geometry, column, fractions, z);
    // Exports may give inactive columns any pillars at all, so these must not hide an active cell.
    if (geometry.active[cell] && isHalfOpen(fractions)) return cell;
    found ??= cell;
  }
  return found ?? -1;
}

/** The column i + nx·j under a map point, or -1. Where pillars lean, it is the column halfway down the grid. */
export function locateCornerPointColumn(geometry: CornerPointGeometry, x: number, y: number): number {
  const index = columnIndex(geometry);
  let found: number | undefined;
  for (const column of index.near([x, x, y, y])) {
    const fractions = fractionsIn(index.mapOutline(column), x, y);
    if (!fractions) continue;
    if (isHalfOpen(fractions) && hasActiveCell(geometry, column)) return column;
    found ??= isOnLastFace(geometry, column, fractions) ? -1 : column;
  }
  return found ?? -1;
}

function isHalfOpen([u, v]: Fractions): boolean {
  return u < 1 - onFace && v < 1 - onFace;
}

function isOnLastFace({ shape: [nx, ny] }: CornerPointGeometry, column: number, [u, v]: Fractions): boolean {
  return (u >= 1 - onFace && column % nx === nx - 1) || (v >= 1 - onFace && column >= nx * (ny - 1));
}

function hasActiveCell({ shape: [nx, ny], active }: CornerPointGeometry, column: number): boolean {
  for (let cell = column; cell < active.length; cell += nx * ny) if (active[cell]) return true;
  return false;
}

function cellAtDepth(geometry: CornerPointGeometry, column: number, fractions: Fractions, depth: number): number {
  const [nx, ny, nz] = geometry.shape;
  const { depths } = columnIndex(geometry);
  // Moving the point down by a hair puts one that lies on a face, but for rounding, into the lower cell.
  const lowered = depth + (onFace * (depths[2 * column + 1] - depths[2 * column])) / nz;
  let found = -1;
  for (let k = nz - 1; k >= 0; k--) {
    if (!isBelowSurface(geometry, column, 2 * k, fractions, lowered)) continue;
    if (isBelowSurface(geometry, column, 2 * k + 1, fractions, lowered)) continue;
    const cell = column + nx * ny * k;
    if (geometry.active[cell]) return cell;
    if (found < 0) found = cell;
  }
  return found;
}
