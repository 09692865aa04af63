import { type CornerPointGrid, cellCount, cellPosition, type Point, type Shape } from "../grid.js";
import { Hexahedron } from "./hexahedron.js";

export type CornerPointGeometry = Pick<CornerPointGrid, "shape" | "coord" | "zcorn" | "active" | "pinchThickness">;

/** Where in `zcorn` a corner of cell (i, j, k) is. Bits 0, 1 and 2 of `corner` choose the high i, j and k side. */
export function depthIndex([nx, ny]: Shape, i: number, j: number, k: number, corner: number): number {
  return 2 * i + (corner & 1) + 2 * nx * (2 * j + ((corner >> 1) & 1) + 2 * ny * (2 * k + (corner >> 2)));
}

/** The pillar that a corner of column (i, j) lies on. */
export function pillarIndex(shape: Shape, i: number, j: number, corner: number): number {
  return i + (corner & 1) + (shape[0] + 1) * (j + ((corner >> 1) & 1));
}

/** x (axis 0) or y (axis 1) of a pillar at a depth. A pillar given by two points at one depth is vertical. */
export function pillarAt(coord: Float64Array, pillar: number, axis: number, depth: number): number {
  const at = 6 * pillar;
  const height = coord[at + 5] - coord[at + 2];
  if (height === 0) return coord[at + axis];
  return coord[at + axis] + ((depth - coord[at + 2]) / height) * (coord[at + 3 + axis] - coord[at + axis]);
}

/** x, y and z of a cell's eight corners: i fastest, then j, then k. */
export function cellCorners(
  geometry: CornerPointGeometry,
  cell: number,
  corners: Float64Array = new Float64Array(24),
): Float64Array {
  const { shape, coord, zcorn } = geometry;
  const [i, j, k] = cellPosition(geometry, cell);
  for (let corner = 0; corner < 8; corner++) {
    const depth = zcorn[depthIndex(shape, i, j, k, corner)];
    const pillar = pillarIndex(shape, i, j, corner);
    corners[3 * corner] = pillarAt(coord, pillar, 0, depth);
    corners[3 * corner + 1] = pillarAt(coord, pillar, 1, depth);
    corners[3 * corner + 2] = depth;
  }
  return corners;
}

/** Loads a cell into a hexahedron, which loops reuse so as to allocate nothing. */
export function loadCell(geometry: CornerPointGeometry, cell: number, into = new Hexahedron()): Hexahedron {
  cellCorners(geometry, cell, into.corners);
  into.update();
  return into;
}

/** The mean of each cell's corners, as x, y, z. */
export function cornerPointCentres(geometry: CornerPointGeometry): Float64Array {
  const centres = new Float64Array(3 * cellCount(geometry));
  const corners = new Float64Array(24);
  for (let cell = 0; cell < centres.length / 3; cell++) {
    cellCorners(geometry, cell, corners);
    for (let at = 0; at < 24; at++) centres[3 * cell + (at % 3)] += corners[at] / 8;
  }
  return centres;
}

/** The vectors from the centre of the low to that of the high face, along i, j and k. */
export function cellAxes(geometry: CornerPointGeometry, cell: number): [Point, Point, Point] {
  const { faceCentres } = loadCell(geometry, cell);
  const across = (at: number) => faceCentres[at + 3] - faceCentres[at];
  const along = (axis: number): Point => [across(6 * axis), across(6 * axis + 1), across(6 * axis + 2)];
  return [along(0), along(1), along(2)];
}

/**
 * Depths that differ by less than this [m] are the same depth: a millionth of the range of the active cells,
 * which covers the rounding of exported files at field and at laboratory scale.
 */
export function depthTolerance({ shape, zcorn, active }: CornerPointGeometry): number {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let cell = 0; cell < active.length; cell++) {
    if (!active[cell]) continue;
    const [i, j, k] = cellPosition({ shape }, cell);
    const [top, bottom] = [zcorn[depthIndex(shape, i, j, k, 0)], zcorn[depthIndex(shape, i, j, k, 7)]];
    if (top < low) low = top;
    if (bottom > high) high = bottom;
  }
  return high > low ? 1e-6 * (high - low) : 0;
}
