// Where the edges of a polygon meet although they should not.
import { type Box, boxAround, boxesMeet } from "./box.js";
import type { Ring } from "./outline.js";

type Corner = Ring[number];

/** The edge from a ring's corner to the next. */
export interface Edge {
  readonly ring: number;
  readonly corner: number;
}

/** A run of consecutive edges, split in halves down to single ones. */
interface Run {
  readonly box: Box;
  readonly first: number;
  readonly count: number;
  readonly halves?: readonly [Run, Run];
}

/**
 * Two edges of one ring that cross or touch, or two of different rings that cross; a hole may touch another ring.
 * Consecutive edges lie close together, so a tree of their boxes leaves about n log n of the n² pairs to test.
 */
export function findCrossing(rings: readonly Ring[]): [Edge, Edge] | undefined {
  const edges = rings.flatMap((corners, ring) =>
    corners.map((from, corner) => ({ ring, corner, from, to: corners[(corner + 1) % corners.length] })),
  );
  const runOf = (first: number, count: number): Run => {
    if (count === 1) return { box: boxAround([edges[first].from, edges[first].to]), first, count };
    const halves = [runOf(first, count >> 1), runOf(first + (count >> 1), count - (count >> 1))] as const;
    const corners = halves.flatMap(({ box }) => [
      [box.west, box.south],
      [box.east, box.north],
    ]);
    return { box: boxAround(corners), first, count, halves };
  };
  const clash = (one: (typeof edges)[number], other: (typeof edges)[number]): boolean => {
    if (one.to === other.from) return foldsBack(one.from, one.to, other.to);
    if (other.to === one.from) return foldsBack(other.from, other.to, one.to);
    const here = Math.sign(turn(one.from, one.to, other.from)) * Math.sign(turn(one.from, one.to, other.to));
    if (here > 0) return false;
    const there = Math.sign(turn(other.from, other.to, one.from)) * Math.sign(turn(other.from, other.to, one.to));
    // Edges on one line give zeros, and do overlap, since their boxes meet.
    return one.ring === other.ring ? there <= 0 : here < 0 && there < 0;
  };
  const between = (one: Run, other: Run): [Edge, Edge] | undefined => {
    if (!boxesMeet(one.box, other.box)) return undefined;
    if (one.halves && one.count >= other.count) return between(one.halves[0], other) ?? between(one.halves[1], other);
    if (other.halves) return between(one, other.halves[0]) ?? between(one, other.halves[1]);
    return clash(edges[one.first], edges[other.first]) ? [edges[one.first], edges[other.first]] : undefined;
  };
  const within = ({ halves }: Run): [Edge, Edge] | undefined =>
    halves && (within(halves[0]) ?? within(halves[1]) ?? between(halves[0], halves[1]));
  return within(runOf(0, edges.length));
}

/** Twice the area of a triangle, positive if it runs anticlockwise. */
export function turn(a: Corner, b: Corner, c: Corner): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

function foldsBack(a: Corner, b: Corner, c: Corner): boolean {
  return turn(a, b, c) === 0 && (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) < 0;
}
