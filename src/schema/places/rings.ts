// Rings as they were written become checked polygons.
import { Mistake } from "../problems.js";
import { boxAround, longerSide } from "./box.js";
import { type Edge, findCrossing, turn } from "./crossings.js";
import { type Ring, ringContains } from "./outline.js";

export interface WrittenRing {
  /** x and y [m], with or without a closing corner. */
  readonly corners: readonly (readonly number[])[];
  /** For messages, such as "feature 2 of lease.geojson". */
  readonly title: string;
  /** Where a corner was written, such as "line 7". By default its number. */
  readonly placeOf?: (corner: number) => string;
  /** It was drawn as a line, and is a ring only if its ends meet. */
  readonly mustClose?: boolean;
}

/** Ends nearer than this share of a ring's size differ only by rounding: 1 cm in 10 km. */
const roundingShare = 1e-6;

/** @param written The outer ring, then the holes. */
export function checkedPolygon(written: readonly WrittenRing[]): Ring[] {
  const kept = written.map(distinctCorners);
  const rings = written.map(({ corners }, ring) => kept[ring].map((at) => [corners[at][0], corners[at][1]] as const));
  rings.forEach((ring, place) => {
    requireArea(ring, written[place]);
  });
  const crossing = findCrossing(rings);
  if (crossing) {
    const [one, other] = crossing.map(({ ring }) => written[ring].title);
    const describe = ({ ring, corner }: Edge) => {
      const { placeOf = (at: number) => `corner ${at + 1}` } = written[ring];
      return `the edge from ${placeOf(kept[ring][corner])} to ${placeOf(kept[ring][(corner + 1) % kept[ring].length])}`;
    };
    const edges = crossing.map(describe);
    throw new Mistake(
      crossing[0].ring === crossing[1].ring
        ? `crosses or touches itself: in ${one}, ${edges[0]} meets ${edges[1]}. List the corners in order around the outline, and keep separate polygons apart.`
        : `has rings that cross: ${edges[0]} of ${one} meets ${edges[1]} of ${other}. Keep each hole inside the outer ring and clear of the others.`,
    );
  }
  const stray = rings.findIndex((ring, place) => place > 0 && !liesInside(ring, rings[0]));
  if (stray > 0) {
    throw new Mistake(
      `has a hole outside its polygon: ${written[stray].title}. Put the outer ring first, and separate areas in a MultiPolygon.`,
    );
  }
  return rings.map((ring, place) =>
    isAnticlockwise(ring) === (place === 0) ? ring : [ring[0], ...ring.slice(1).reverse()],
  );
}

/** For rings that do not cross. A corner may lie on the other ring, so the middles of a few edges vote. */
export function liesInside(ring: Ring, outer: Ring): boolean {
  const votes = [0, 1, 2].filter((third) => {
    const corner = Math.floor((third * ring.length) / 3);
    const [from, to] = [ring[corner], ring[(corner + 1) % ring.length]];
    return ringContains(outer, (from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
  });
  return votes.length >= 2;
}

/** The indices of the corners that repeat neither the one before nor, at the end, the first. */
function distinctCorners({ corners, title, mustClose }: WrittenRing): number[] {
  const gap = (one: number, other: number) =>
    Math.hypot(corners[one][0] - corners[other][0], corners[one][1] - corners[other][1]);
  const kept = [...corners.keys()].filter((at) => at === 0 || gap(at, at - 1) > 0);
  const slack = roundingShare * longerSide(boxAround(corners));
  const isClosed = () => kept.length > 1 && gap(0, kept[kept.length - 1]) <= slack;
  if (mustClose && kept.length > 1 && !isClosed()) {
    const distance = Number(gap(0, corners.length - 1).toPrecision(3));
    throw new Mistake(
      `has an open line: ${title} ends ${distance} m from its start. Repeat its first point at the end, or add "close: true" to join the ends.`,
    );
  }
  while (isClosed()) kept.pop();
  return kept;
}

function requireArea(ring: Ring, { title, placeOf }: WrittenRing): void {
  if (ring.length < 3) {
    const found = `${ring.length} distinct corner${ring.length === 1 ? "" : "s"}`;
    throw new Mistake(
      `encloses no area: ${title} has ${found}${placeOf ? `, from ${placeOf(0)}` : ""}. Give at least 3.`,
    );
  }
  const reach = ([x, y]: Ring[number]) => Math.hypot(x - ring[0][0], y - ring[0][1]);
  const far = ring.reduce((best, corner) => (reach(corner) > reach(best) ? corner : best));
  // turn / reach is a corner's distance from the line through the first corner and the farthest.
  if (!ring.some((corner) => Math.abs(turn(ring[0], far, corner)) > roundingShare * reach(far) ** 2))
    throw new Mistake(`encloses no area: the corners of ${title} lie on one line. Check its x and y.`);
}

/** The shoelace sum, taken about the first corner to keep its digits. */
function isAnticlockwise(ring: Ring): boolean {
  return ring.reduce((sum, corner, at) => sum + turn(ring[0], corner, ring[(at + 1) % ring.length]), 0) > 0;
}
