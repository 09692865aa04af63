import fc from "fast-check";
import { expect, test } from "vitest";
import { buckleyLeverett, saturationProfile, speedOf } from "../../src/flow/rock/buckley-leverett.js";
import { fluidPair, tracerCurves } from "../../src/flow/rock/relative-permeability.js";
import { FrontTracker } from "../../src/flow/transport/front-tracking.js";
import { quadraticSaturation } from "../support/studies.js";

const both = (value) => ({ injected: value, resident: value });
const corey = (exponent, residual = 0) => ({
  type: "corey",
  exponent: both(exponent),
  residual: both(residual),
  endPoint: both(1),
});
const quadratic = fluidPair(corey(2), { injected: 1, resident: 4 });

test("quadratic curves at m = 0.25 give the closed-form shock and fan", () => {
  const wave = buckleyLeverett(quadratic, 0);
  expect(wave.saturation[1]).toBeCloseTo(0.4472136, 7);
  expect(wave.speed[0]).toBeCloseTo(1.618034, 7);
  for (const speed of [0.01, 0.4, 1.2, 1.6, 1.7])
    expect(saturationProfile(wave)(speed)).toBeCloseTo(quadraticSaturation(speed, 0.25), 5);
  expect([speedOf(wave, -0.1), speedOf(wave, 0.2), speedOf(wave, 1)]).toEqual([Infinity, wave.speed[0], 0]);
});

test("a tracer is one front of unit speed", () => {
  expect(buckleyLeverett(fluidPair(tracerCurves, both(3)), 0)).toEqual({
    saturation: [0, 1],
    speed: [expect.closeTo(1, 12), expect.closeTo(1, 12)],
  });
});

test("a table can have several shocks", () => {
  const injected = [0, 0.1, 0.75, 0.78, 1];
  const table = {
    type: "table",
    saturation: [0, 0.25, 0.5, 0.75, 1],
    injected,
    resident: injected.map((value) => 1 - value),
  };
  const profile = saturationProfile(buckleyLeverett(fluidPair(table, both(1)), 0));
  // The hull has the slopes 1.5 and 0.5.
  expect([1.51, 1.49, 0.51, 0.49].map(profile)).toEqual([0, 0.5, 0.5, 1].map((value) => expect.closeTo(value, 3)));
});

test("every wave holds the volume that was injected", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    between(1, 5),
    between(0, 0.3),
    between(-2, 2),
    between(0, 0.6),
    (exponent, residual, logRatio, initial) => {
      const fluids = fluidPair(corey(exponent, residual), { injected: 10 ** logRatio, resident: 1 });
      const { saturation, speed } = buckleyLeverett(fluids, initial);
      const held = saturation
        .slice(1)
        .reduce((sum, value, at) => sum + ((value - saturation[at]) * (speed[at] + speed[at + 1])) / 2, 0);
      expect(Math.abs(held - (1 - fluids.fractionalFlow(initial)))).toBeLessThan(2e-3);
      expect(speed).toEqual(speed.toSorted((a, b) => b - a));
    },
  );
  fc.assert(property, { seed: 5, numRuns: 100 });
});

test("front tracking conserves volume and equals a fine upwind solution on any data", () => {
  const tracker = new FrontTracker();
  tracker.setCurve(quadratic.fractionalFlow);
  const states = fc.array(
    fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100),
    { minLength: 1, maxLength: 8 },
  );
  const property = fc.property(states, fc.double({ min: 0.1, max: 3, noNaN: true }), (start, duration) => {
    const tracked = Float64Array.from(start);
    const produced = tracker.advance(
      start.map(() => 1),
      tracked,
      start.length,
      duration,
    );
    expect(tracked.reduce((sum, value, at) => sum + value - start[at], produced)).toBeCloseTo(duration, 9);
    const fine = start.flatMap((value) => Array(200).fill(value));
    const steps = Math.ceil(duration * 200 * 2.4);
    const flux = (u) => (u * u) / (u * u + 0.25 * (1 - u) ** 2);
    for (let step = 0; step < steps; step++) {
      for (let cell = fine.length - 1; cell >= 0; cell--)
        fine[cell] += ((duration * 200) / steps) * (flux(fine[cell - 1] ?? 1) - flux(fine[cell]));
    }
    for (const [at, value] of tracked.entries())
      expect(Math.abs(value - fine.slice(200 * at, 200 * at + 200).reduce((sum, u) => sum + u) / 200)).toBeLessThan(
        0.01,
      );
  });
  fc.assert(property, { seed: 6, numRuns: 30 });
});
