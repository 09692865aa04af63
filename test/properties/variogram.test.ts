import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { InputError, inspect, variogram } from "../../src/index.js";
import { experimentalVariogram, horizontal, vertical } from "../../src/statistics/variogram.js";
import { fitVariogram } from "../../src/statistics/variogram-fit.js";
import { hasReference, reference, scratchFolder } from "../support/files.js";
import { plumecast } from "../support/studies.js";
import { gridOf, range, rock } from "./support.js";

const scratch = scratchFolder();

test("each direction takes half the mean squared difference of its own pairs", () => {
  const places = [
    [0, 0, 0],
    [10, 0, 0],
    [21, 0, 0],
    [0, 10, 0],
    [0, 0, 2],
  ];
  const along = (direction) => experimentalVariogram(places, [1, 3, 7, 11, 2], direction, 2);
  const sector = (azimuth) => horizontal(10, 1, { azimuth, tolerance: 0.3 });
  expect(along(sector(Math.PI / 2))).toEqual([
    { distance: 10.5, semivariance: (4 + 16) / 4, pairs: 2 },
    { distance: 21, semivariance: 36 / 2, pairs: 1 },
  ]);
  expect(along(sector(0))).toEqual([{ distance: 10, semivariance: 50, pairs: 1 }]);
  expect(along(vertical(2, 0.3))).toEqual([{ distance: 2, semivariance: 0.5, pairs: 1 }]);
});

test("the fit finds the nugget and ranges of classes without noise", () => {
  const classes = (lag, length) =>
    range(12).map((k) => ({
      distance: lag * (k + 1),
      semivariance: 4 * (1 - 0.75 * Math.exp((-lag * (k + 1)) / length)),
      pairs: 50,
    }));
  const { nugget, ranges } = fitVariogram([classes(50, 200), classes(1, 2.5)], 4, (h) => Math.exp(-h));
  expect(nugget).toBe(0.25);
  expect(ranges[0] / 200).toBeCloseTo(1, 2);
  expect(ranges[1] / 2.5).toBeCloseTo(1, 2);
});

/** Samples one realization in a regular pattern of cells. */
function sampled(name, covariance, [nx, ny, nz], isSampled) {
  const grid = gridOf([nx, ny, nz]);
  const { permeability } = rock(
    { permeability: { field: "lognormal", median: "100 mD", sigmaLn: 1.5, covariance } },
    grid,
  ).draw();
  const rows = permeability.flatMap((value, cell) => {
    const [i, j, k] = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / nx / ny)];
    return isSampled(i, j) ? [[10 * i + 5, 10 * j + 5, 2 * k + 1, value]] : [];
  });
  return { grid, permeability, file: scratch.write(name, `x,y,depth,perm (mD)\n${rows.join("\n")}`) };
}
const expectNear = (value, truth, share) => expect(Math.abs(value / truth - 1)).toBeLessThan(share);

test("a simulated field gives back its ranges along and across its azimuth", async () => {
  const covariance = { type: "spherical", practicalRange: ["200 m", "80 m", "1 m"], azimuth: "45 deg" };
  const { file } = sampled("map.csv", covariance, [240, 240, 1], (i, j) => i % 3 === 0 && j % 3 === 0);
  const options = { column: "perm", transform: "log", azimuth: "45 deg", tolerance: "10 deg", lag: "42 m", lags: 8 };
  const { model, variance } = await variogram(file, { ...options, type: "spherical" });
  expectNear(model.practicalRange[0], 200, 0.15);
  expectNear(model.practicalRange[1], 80, 0.15);
  expectNear(variance, 2.25, 0.1);
});

test("wells give back the vertical range and the nugget, in a snippet that a workflow takes as it is", async () => {
  const covariance = { type: "exponential", practicalRange: ["60 m", "60 m", "16 m"], nugget: 0.2 };
  const { file, grid, permeability } = sampled(
    "wells.csv",
    covariance,
    [24, 24, 40],
    (i, j) => i % 4 === 0 && j % 2 === 0,
  );
  const { model, yaml } = await variogram(file, { column: "perm", transform: "log", lag: "20 m", lags: 8 });
  expect(model.type).toBe("exponential");
  expectNear(model.practicalRange[0], 60, 0.25);
  expectNear(model.practicalRange[2], 16, 0.25);
  expect(Math.abs(model.nugget - 0.2)).toBeLessThan(0.1);
  const field = parse(yaml);
  expectNear(field.sigmaLn, 1.5, 0.1);
  const { draw, warnings } = rock(
    { permeability: { ...field, condition: { ...field.condition, where: { x: 5 } } } },
    grid,
  );
  expect(draw(1).permeability[48]).toBeCloseTo(permeability[48], 8);
  expect(warnings).toBe("");
});

describe("a small table", () => {
  const rows = range(40).map((row) => [10 * (row % 8), 10 * Math.floor(row / 8), row % 8, row < 20 ? "sand" : "shale"]);
  const file = scratch.write("ramp.csv", `x,y,v,rock\n${rows.join("\n")}`);

  test.each([
    [{}, /--column is missing. Choose from: x, y, v, rock/],
    [{ column: "v", transform: "log" }, /ramp.csv:2: 0 in column "v" has no logarithm/],
    [{ column: "v", lag: 5 }, /--lag is 5, with no unit. Write it as "5 m"/],
    [{ column: "v", lag: "1 km" }, /pairs at only 1 distances/],
    [{ column: "v", where: { y: 0 } }, /needs from 10 to 20000 data, but .* has 8/],
  ])("with %j is refused", async (options, message) => {
    await expect(variogram(file, options)).rejects.toThrow(message);
    await expect(variogram(file, options)).rejects.toThrow(InputError);
  });

  test("with a trend draws a warning", async () => {
    expect((await variogram(file, { column: "v", lag: "10 m", lags: 7 })).warnings.join()).toMatch(/trend/);
  });

  test("goes through both commands, with their flags", () => {
    const json = (...args) => JSON.parse(plumecast([...args, "--json"]).stdout);
    expect(
      json("variogram", file, "--column", "v", "--where", "rock=sand", "--no-data", "0,1", "--lag", "10 m").count,
    ).toBe(14);
    expect(json("inspect", file, "--no-data", "7").properties[2]).toMatchObject({
      name: "v",
      count: 40,
      missing: 5,
      max: 6,
    });
    const deck = scratch.write("box.inc", "EQUALS\nPORO 0.1 /\nPORO 0.3 1 1 1 3 1 2 /\n/\n");
    expect(json("inspect", deck, "--cells", "2,3,2").properties[0].mean).toBeCloseTo(0.2, 12);
    expect(plumecast(["variogram", file]).status).toBe(2);
  });

  test("that is absent is bad input to the library", () =>
    expect(inspect(scratch.path("none.csv"))).rejects.toThrow(InputError));
});

test.skipIf(!hasReference)("ZoneA's porosity is read in percent, and a model fits it", async () => {
  const { count, mean, unit, model } = await variogram(reference("data", "wells", "ZoneA.dat"), { column: "por" });
  expect([count, unit]).toEqual([85, "%"]);
  expect(mean).toBeCloseTo(14.69588, 5);
  expect(model.misfit).toBeLessThan(0.15);
});
