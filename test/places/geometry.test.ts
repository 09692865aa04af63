import fc from "fast-check";
import { expect, test } from "vitest";
import { findCrossing } from "../../src/schema/places/crossings.js";
import { outlineContains } from "../../src/schema/places/index.js";
import { checkedPolygon } from "../../src/schema/places/rings.js";
import { square } from "./reading.js";

const outlineOf = (corners) => ({ polygons: [checkedPolygon([{ corners, title: "a ring" }])] });

/** The angle that a ring sweeps around a point, in turns. */
function winding(ring, x, y) {
  const angles = ring.map(([east, north]) => Math.atan2(north - y, east - x));
  const steps = angles.map((angle, at) => angles[(at + 1) % ring.length] - angle);
  return Math.round(steps.reduce((sum, step) => sum + Math.atan2(Math.sin(step), Math.cos(step)), 0) / (2 * Math.PI));
}

test("containment agrees with the winding number, in either direction and at UTM size", () => {
  const radii = fc.array(fc.integer({ min: 100, max: 1000 }), { minLength: 3, maxLength: 30 });
  const offset = fc.integer({ min: -700, max: 700 });
  const property = fc.property(radii, offset, offset, fc.boolean(), (star, east, north, isReversed) => {
    const ring = star.map((radius, at) =>
      [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * at) / star.length)),
    );
    const shifted = ring.map(([x, y]) => [x + 5e5, y + 7e6]);
    const outline = outlineOf(isReversed ? shifted.reverse() : shifted);
    const [x, y] = [east + 0.31, north + 0.17];
    expect(outlineContains(outline, x + 5e5, y + 7e6)).toBe(winding(ring, x, y) === 1);
    expect(winding(outline.polygons[0][0], 5e5, 7e6)).toBe(1);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("a micrometre from a slanted edge counts at UTM size", () => {
  const outline = outlineOf([
    [5e5, 7e6],
    [503000, 7e6],
    [503000, 7001000],
  ]);
  expect([-1e-6, 1e-6].map((gap) => outlineContains(outline, 501500, 7000500 + gap))).toEqual([true, false]);
});

test("a point on a shared edge belongs to one of two neighbours, as with cells", () => {
  const tiles = [square(0, 0, 1), square(1, 0, 1), square(0, 1, 1), square(1, 1, 1)].map(outlineOf);
  expect(tiles.map((tile) => outlineContains(tile, 1, 1))).toEqual([false, false, false, true]);
});

/** On whole numbers up to 4, edges meet at a fraction n/d of their length with d at most 32. */
function sharedPoints([a, b], [c, d]) {
  let count = 0;
  for (let parts = 1; parts <= 32; parts++) {
    for (let part = 0; part <= parts; part++) {
      const point = [0, 1].map((axis) => a[axis] * (parts - part) + b[axis] * part);
      const [toC, toD] = [c, d].map((end) => [0, 1].map((axis) => end[axis] * parts - point[axis]));
      const isOn = toC[0] * toD[1] === toC[1] * toD[0] && toC[0] * toD[0] + toC[1] * toD[1] <= 0;
      if (isOn) count++;
    }
  }
  return count;
}

test("a crossing is found exactly when a search along every pair of edges finds one", () => {
  const corners = fc.uniqueArray(fc.nat(24), { minLength: 4, maxLength: 7 });
  const outcomes = new Set();
  const property = fc.property(corners, (codes) => {
    const ring = codes.map((code) => [code % 5, Math.floor(code / 5)]);
    const edges = ring.map((corner, at) => [corner, ring[(at + 1) % ring.length]]);
    // Neighbours share a corner, which the search meets once for each of its 32 denominators.
    const allowed = (apart) => (apart === 1 || apart === ring.length - 1 ? 32 : 0);
    const meets = edges.some((edge, at) =>
      edges.slice(0, at).some((early, on) => sharedPoints(edge, early) > allowed(at - on)),
    );
    outcomes.add(meets);
    expect(findCrossing([ring]) !== undefined).toBe(meets);
  });
  fc.assert(property, { seed: 5, numRuns: 250 });
  expect(outcomes.size).toBe(2);
});
