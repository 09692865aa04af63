import { pillarAt } from "./geometry.js";

/** Depths of a cell's side between two pillars: its top on the first and the second, then its bottom on each. */
export type SideDepths = Float64Array;

// Each cut by a line adds at most one vertex to the four of a side.
const outline = new Float64Array(16);
const halfCut = new Float64Array(16);
const points = new Float64Array(24);

/**
 * The area vector [m²] of the overlap of two sides on one pair of pillars. Returns false if they do not overlap.
 *
 * With s running from 0 on the first pillar to 1 on the second, a side is a trapezium in (s, depth). The overlap is
 * one trapezium cut by the top and the bottom of the other, which also finds where edges cross. A vertex (s, z) stands
 * for the point at the fraction s between the two pillars at the depth z.
 */
export function overlapArea(
  coord: Float64Array,
  firstPillar: number,
  secondPillar: number,
  side: SideDepths,
  other: SideDepths,
  area: Float64Array,
): boolean {
  for (let vertex = 0; vertex < 4; vertex++) {
    const corner = vertex < 2 ? vertex : 5 - vertex;
    outline[2 * vertex] = corner & 1;
    outline[2 * vertex + 1] = side[corner];
  }
  const count = cut(halfCut, cut(outline, 4, other[0], other[1], 1, halfCut), other[2], other[3], -1, outline);
  if (count < 3) return false;

  for (let vertex = 0; vertex < count; vertex++) {
    const [s, depth] = [outline[2 * vertex], outline[2 * vertex + 1]];
    for (let axis = 0; axis < 2; axis++) {
      points[3 * vertex + axis] =
        (1 - s) * pillarAt(coord, firstPillar, axis, depth) + s * pillarAt(coord, secondPillar, axis, depth);
    }
    points[3 * vertex + 2] = depth;
  }
  area.fill(0);
  for (let at = 3; at < 3 * (count - 1); at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      area[axis] +=
        ((points[at + next] - points[next]) * (points[at + 3 + last] - points[last]) -
          (points[at + last] - points[last]) * (points[at + 3 + next] - points[next])) /
        2;
    }
  }
  return true;
}

/** Keeps the part of a polygon below (`sense` 1) or above (-1) a line of depths. Returns its number of vertices. */
function cut(
  polygon: Float64Array,
  count: number,
  firstDepth: number,
  secondDepth: number,
  sense: number,
  kept: Float64Array,
): number {
  let length = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    const next = (vertex + 1) % count;
    const [s, z, nextS, nextZ] = [
      polygon[2 * vertex],
      polygon[2 * vertex + 1],
      polygon[2 * next],
      polygon[2 * next + 1],
    ];
    const inside = sense * (z - ((1 - s) * firstDepth + s * secondDepth));
    const nextInside = sense * (nextZ - ((1 - nextS) * firstDepth + nextS * secondDepth));
    if (inside >= 0) {
      kept[length++] = s;
      kept[length++] = z;
    }
    if (inside * nextInside < 0) {
      const fraction = inside / (inside - nextInside);
      kept[length++] = s + fraction * (nextS - s);
      kept[length++] = z + fraction * (nextZ - z);
    }
  }
  return length / 2;
}
