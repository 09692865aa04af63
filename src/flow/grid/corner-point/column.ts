import { type CornerPointGeometry, depthIndex, pillarAt, pillarIndex } from "./geometry.js";

/** Fractions of a column's width along i and j. */
export type Fractions = readonly [u: number, v: number];

/** A point within this share of a cell's size from a face lies on it. */
export const onFace = 1e-9;

/**
 * x, y of a column's four pillars at a depth. At any one depth these outlines tile the map, also along faults,
 * where the cells' own faces may leave slivers.
 */
export function columnOutline({ shape, coord }: CornerPointGeometry, column: number, depth: number): number[] {
  const outline: number[] = [];
  for (let corner = 0; corner < 4; corner++) {
    const pillar = pillarIndex(shape, column % shape[0], Math.floor(column / shape[0]), corner);
    outline.push(pillarAt(coord, pillar, 0, depth), pillarAt(coord, pillar, 1, depth));
  }
  return outline;
}

/**
 * Solves p = u·e + v·f + u·v·g for the place of a point in a quadrilateral; undefined outside it.
 * Crossing both sides with e + v·g removes u, and leaves a quadratic in v.
 */
export function fractionsIn(outline: readonly number[], x: number, y: number, margin = onFace): Fractions | undefined {
  const [x0, y0, x1, y1, x2, y2, x3, y3] = outline;
  const [ex, ey, fx, fy, px, py] = [x1 - x0, y1 - y0, x2 - x0, y2 - y0, x - x0, y - y0];
  const [gx, gy] = [x3 - x2 - ex, y3 - y2 - ey];
  const isWithin = (fraction: number) => fraction >= -margin && fraction <= 1 + margin;
  for (const v of quadraticRoots(fx * gy - fy * gx, fx * ey - fy * ex - (px * gy - py * gx), py * ex - px * ey)) {
    const [alongX, alongY] = [ex + v * gx, ey + v * gy];
    const u = ((px - v * fx) * alongX + (py - v * fy) * alongY) / (alongX * alongX + alongY * alongY);
    if (isWithin(u) && isWithin(v)) return [u, v];
  }
  return undefined;
}

/** Real roots of a·t² + b·t + c, in the form that keeps its digits as a tends to 0. */
export function quadraticRoots(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [c / q, q / a].filter(Number.isFinite);
}

/**
 * Depth of the top (`surface` 2k) or the bottom (2k + 1) of layer k, on the straight line that keeps the same fractions
 * of the column at every depth. Seen along that line, the face is a quadrilateral with the line at its origin; unless
 * the pillars are parallel, the origin's fractions in it differ from those in the column.
 */
function surfaceDepth(geometry: CornerPointGeometry, column: number, surface: number, fractions: Fractions): number {
  const { shape, zcorn } = geometry;
  const [i, j] = [column % shape[0], Math.floor(column / shape[0])];
  const depths: number[] = [];
  const face: number[] = [];
  for (let corner = 0; corner < 4; corner++) {
    const depth = zcorn[depthIndex(shape, i, j, surface >> 1, corner + 4 * (surface & 1))];
    const [x0, y0, x1, y1, x2, y2, x3, y3] = columnOutline(geometry, column, depth);
    depths.push(depth);
    face.push(
      [x0, x1, x2, x3][corner] - bilinear([x0, x1, x2, x3], fractions),
      [y0, y1, y2, y3][corner] - bilinear([y0, y1, y2, y3], fractions),
    );
  }
  const [u, v] = (fractionsIn(face, 0, 0, 1) ?? fractions).map((fraction) => Math.max(0, Math.min(1, fraction)));
  return bilinear(depths, [u, v]);
}

/** The least and the greatest depth of a surface's corners, which settle most comparisons with it cheaply. */
function surfaceRange({ shape, zcorn }: CornerPointGeometry, column: number, surface: number): [number, number] {
  const near = depthIndex(shape, column % shape[0], Math.floor(column / shape[0]), surface >> 1, 4 * (surface & 1));
  const far = near + 2 * shape[0];
  const corners = [zcorn[near], zcorn[near + 1], zcorn[far], zcorn[far + 1]];
  return [Math.min(...corners), Math.max(...corners)];
}

/** Whether a point of a column is on or below the top (`surface` 2k) or the bottom (2k + 1) of layer k. */
export function isBelowSurface(
  geometry: CornerPointGeometry,
  column: number,
  surface: number,
  fractions: Fractions,
  depth: number,
): boolean {
  const [least, greatest] = surfaceRange(geometry, column, surface);
  return depth >= greatest || (depth >= least && depth >= surfaceDepth(geometry, column, surface, fractions));
}

function bilinear(corners: readonly number[], [u, v]: Fractions): number {
  const near = corners[0] + u * (corners[1] - corners[0]);
  return near + v * (corners[2] + u * (corners[3] - corners[2]) - near);
}
