import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plainFlow, plainProblem, plainTransport } from "../support/plain.js";
import { average, coarse, lineFlood, meanGap, quadraticSaturation, realization } from "../support/studies.js";

const atRate = [
  { name: "in", side: "west", rate: 0.25 },
  { name: "out", side: "east", pressure: 0 },
];

const mobility = (s) => (s * s) / 2 + (1 - s) ** 2 / 8;
const fractionalFlow = (s) => (s * s) / 2 / mobility(s);

describe.each(["finite-volume", "streamline"])("%s transport", (transport) => {
  test("converges to the Buckley-Leverett solution, and breaks through on time", () => {
    const errors = [50, 200, 800].map((cells) => {
      const { fields, series, scalars } = realization(lineFlood(cells, { transport, boundaries: atRate })).simulate();
      const exact = Array.from({ length: cells }, (_, cell) =>
        average([1, 3, 5, 7, 9].map((tenth) => quadraticSaturation((cell + tenth / 10) / cells / 0.4, 0.25))),
      );
      expect(Math.abs(series.storedVolume[0] / 0.1 - 1)).toBeLessThan(1e-6);
      expect(Math.abs(scalars.breakthroughTime * 1.618034 - 1)).toBeLessThan(5 / cells);
      return meanGap(fields.saturation[0], exact);
    });
    expect(errors[1]).toBeLessThan(errors[0] / 2.5);
    expect(errors[2]).toBeLessThan(Math.min(errors[1] / 2.5, 0.0015));
  });

  test("conserves mass and keeps saturation in range in any rock", () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(
      fc.nat(999),
      between(0, 2.5),
      between(-1.5, 1.5),
      between(1, 4),
      between(0.1, 0.4),
      (index, sigmaLn, logRatio, exponent, initial) => {
        const set = {
          ...coarse(12),
          "model.transport": transport,
          "model.permeability.sigmaLn": sigmaLn,
          "model.porosity": {
            field: "lognormal",
            median: 0.05,
            sigmaLn: 2.5,
            max: 0.4,
            covariance: { type: "spherical", practicalRange: 0.1 },
          },
          "model.viscosity": { injected: 8 * 10 ** logRatio, resident: 8 },
          "model.relativePermeability": { type: "corey", exponent, residual: { injected: 0.2, resident: 0.15 } },
          "model.initialSaturation": initial,
          "outputs.footprint": null,
        };
        const { scalars, fields } = realization("five-spot", set, index).simulate();
        expect(scalars.massBalanceError).toBeLessThan(1e-6);
        expect(fields.saturation.every((field) => field.every((value) => value >= initial && value <= 0.85))).toBe(
          true,
        );
        expect(scalars.breakthroughTime).toBeLessThan(Infinity);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 25 });
  });

  test("follows the closed-form rate of a line flood under a pressure drop", () => {
    // Until breakthrough the resistance is linear in the injection time E: dE/dt = 1 / (1 + c·E), so t = E + c·E²/2.
    const resistance = (speed) => ((s) => 0.25 / (s * s + 0.25 * (1 - s) ** 2))(quadraticSaturation(speed, 0.25));
    const c = average(Array.from({ length: 4000 }, (_, step) => 2 * (resistance((step + 0.5) / 2000) - 1)));
    const { series } = realization(lineFlood(400, { transport })).simulate();
    expect(Math.abs(series.equivalentInjectionTime[0] / ((Math.sqrt(1 + 2 * c * 0.4) - 1) / c) - 1)).toBeLessThan(0.01);
  });
});

test("with short steps, local stepping is the plain upwind scheme", () => {
  const times = Array.from({ length: 1000 }, (_, step) => (step + 1) / 2000);
  const one = realization("five-spot", { ...coarse(16), times, "model.pressureUpdates": 0 });
  const { saturation } = one.simulate().fields;
  const { plane, openings, poreVolume } = plainProblem(one);
  const flow = plainFlow(
    plane,
    one.inputs.permeability.map((value) => value / 8),
    openings,
  );
  const plain = new Float64Array(256);
  for (const _ of times) plainTransport(plane, flow.sides, poreVolume, fractionalFlow, 2.4, plain, 1 / 2000);
  expect(meanGap(saturation.at(-1), plain)).toBeLessThan(1e-5);
});

test("coupled runs with local steps and with one step for all cells converge to each other", () => {
  const gaps = [16, 64].map((cells) => {
    const one = realization("five-spot", {
      ...coarse(cells),
      times: [0.5],
      "model.pressureUpdates": 20,
      "model.permeability": 1,
    });
    const { fields, series } = one.simulate();
    const { plane, openings, poreVolume } = plainProblem(one);
    const saturation = new Float64Array(cells * cells);
    let injected = 0;
    for (let step = 0; step < 20; step++) {
      const duration = (0.5 * (2 * step + 1)) / 400;
      const flow = plainFlow(plane, saturation.map(mobility), openings);
      plainTransport(plane, flow.sides, poreVolume, fractionalFlow, 2.4, saturation, duration);
      injected += flow.rate * duration;
    }
    expect(Math.abs(series.injectedVolume[0] / injected - 1)).toBeLessThan(0.015);
    return meanGap(fields.saturation[0], saturation);
  });
  expect(gaps[1]).toBeLessThan(Math.min(gaps[0] / 1.5, 0.01));
});

test("four times as many pressure updates change the five-spot by under 0.005", () => {
  const [usual, often] = [40, 160].map((updates) =>
    realization("five-spot", { "model.pressureUpdates": updates }).simulate(),
  );
  for (const report of [0, 1, 2, 3])
    expect(meanGap(usual.fields.saturation[report], often.fields.saturation[report])).toBeLessThan(0.005);
  expect(usual.scalars.massBalanceError).toBeLessThan(1e-6);
});

test("a table of the Corey curves gives the Corey answer", () => {
  const saturation = Array.from({ length: 101 }, (_, row) => row / 100);
  const table = {
    type: "table",
    saturation,
    injected: saturation.map((s) => s * s),
    resident: saturation.map((s) => (1 - s) ** 2),
  };
  const [corey, tabulated] = [{}, { relativePermeability: table }].map(
    (model) => realization(lineFlood(100, model)).simulate().fields.saturation[0],
  );
  expect(meanGap(corey, tabulated)).toBeLessThan(0.002);
});

test("inflow through a boundary that looks like an outlet is reported", () => {
  const boundaries = [
    { name: "in", side: "west", pressure: 1 },
    { name: "out", side: "east", pressure: 0 },
    { name: "side", side: "north", pressure: 0.5 },
  ];
  const one = realization(lineFlood(1, { boundaries }, { grid: { cells: [8, 4], size: [1, 1] } }));
  one.simulate();
  expect(one.notes[0]).toMatch(/enters through the boundary "side"/);
});
