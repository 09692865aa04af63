import { describe, expect, test } from "vitest";
import { randomDraws } from "../../samplers/draws.js";
import { correlationOf } from "../../samplers/fields/covariance.js";
import { InputSampler } from "../../samplers/inputs.js";
import { readPlan } from "../../src/workflow/plan.js";
import { average, lineFlood } from "../support/studies.js";

const [nx, ny] = [12, 9];

function lognormal(field, grid = { cells: [nx, ny], size: [nx, ny] }) {
  const plan = readPlan(
    lineFlood(1, { permeability: { field: "lognormal", median: 1, sigmaLn: 1, ...field } }, { grid }),
  );
  const sampler = new InputSampler(plan.parameters, "model", randomDraws(1), plan.lattice);
  return { plan, draw: (index) => sampler.sample(index).permeability.map(Math.log) };
}

describe("the empirical covariance is the model's", () => {
  const turned = (x, y) =>
    Math.hypot(
      (x * Math.sin(Math.PI / 6) + y * Math.cos(Math.PI / 6)) / 8,
      (x * Math.cos(Math.PI / 6) - y * Math.sin(Math.PI / 6)) / 2,
    );
  const spherical = (h) => (h < 1 ? 1 - 1.5 * h + 0.5 * h ** 3 : 0);
  test.each([
    [{ type: "exponential", integralScale: [4, 1.5] }, (x, y) => Math.exp(-Math.hypot(x / 4, y / 1.5))],
    [{ type: "gaussian", practicalRange: 6 }, (x, y) => Math.exp((-3 * (x * x + y * y)) / 36)],
    [{ type: "spherical", practicalRange: [8, 2], azimuth: "30 deg" }, (x, y) => spherical(turned(x, y))],
    [
      { type: "matern", smoothness: 1.5, integralScale: 4 },
      (x, y) => (1 + Math.hypot(x, y) / 2) * Math.exp(-Math.hypot(x, y) / 2),
    ],
    [
      { type: "exponential", practicalRange: 9, nugget: 0.4 },
      (x, y) => (x || y ? 0.6 * Math.exp(-Math.hypot(x, y) / 3) : 1),
    ],
    // Ranges of three times the domain and more.
    [{ type: "exponential", practicalRange: 40 }, (x, y) => Math.exp((-3 * Math.hypot(x, y)) / 40)],
    [{ type: "gaussian", practicalRange: [36, 20] }, (x, y) => Math.exp(-3 * ((x / 36) ** 2 + (y / 20) ** 2))],
  ])("%j", (covariance, expected) => {
    const { draw } = lognormal({ covariance });
    const count = 3000;
    const fields = Array.from({ length: count }, (_, index) => draw(index));
    for (const [i, j, x, y] of [
      [0, 0, 0, 0],
      [3, 3, 1, 0],
      [3, 3, 0, 1],
      [4, 2, 1, 2],
      [4, 2, -1, 2],
      [2, 0, 3, 5],
      [0, 0, 11, 0],
      [0, 8, 11, -8],
    ]) {
      const correlation = expected(x, y);
      const [a, b] = [i + nx * j, i + x + nx * (j + y)];
      // The variogram has a far smaller sampling error than the covariance where correlation is high.
      const variogram = average(fields.map((field) => (field[a] - field[b]) ** 2 / 2));
      expect(Math.abs(variogram - (1 - correlation))).toBeLessThanOrEqual(4 * Math.sqrt(2 / count) * (1 - correlation));
      expect(Math.abs(average(fields.map((field) => field[a] * field[b])) - correlation)).toBeLessThan(
        4 * Math.sqrt((1 + correlation ** 2) / count),
      );
    }
    // Realizations 2k and 2k + 1 come from one transform.
    const pairs = Array.from({ length: count / 2 }, (_, pair) => fields[2 * pair][5] * fields[2 * pair + 1][17]);
    expect(Math.abs(average(pairs))).toBeLessThan(4 / Math.sqrt(count / 2));
  });
});

test.each([{ type: "exponential" }, { type: "gaussian" }, { type: "spherical" }, { type: "matern", smoothness: 0.7 }])(
  "%j has the integral scale and practical range that it is given",
  (model) => {
    const byScale = correlationOf({ ...model, integralScale: 2 });
    const area = Array.from({ length: 40000 }, (_, step) => byScale((step + 0.5) / 1000, 0, 0) / 1000).reduce(
      (sum, part) => sum + part,
    );
    expect(area).toBeCloseTo(2, 4);
    expect(correlationOf({ ...model, practicalRange: 7 })(0, 7, 0)).toBeCloseTo(
      model.type === "spherical" ? 0 : Math.exp(-3),
      7,
    );
  },
);

test("the median may vary in space, and the spread and range may be uncertain", () => {
  const values = Array.from({ length: nx * ny }, (_, cell) => 1 + cell);
  const { draw, plan } = lognormal({
    median: { values },
    sigmaLn: { distribution: "discrete", values: [0.1, 0.3] },
    covariance: { type: "spherical", practicalRange: { distribution: "uniform", min: 2, max: 6 } },
  });
  const residuals = Array.from({ length: 2000 }, (_, index) => draw(index)[40] - Math.log(41));
  expect(Math.abs(average(residuals))).toBeLessThan(4 * Math.sqrt(0.05 / 2000));
  expect(average(residuals.map((residual) => residual ** 2)) / 0.05).toBeCloseTo(1, 0.5);
  expect(plan.inputs.map(({ path }) => path).sort()).toEqual([
    "model.permeability.covariance.practicalRange",
    "model.permeability.sigmaLn",
  ]);
});

test("a realization is the same whichever were drawn before it", () => {
  const field = { covariance: { type: "exponential", practicalRange: 5 } };
  const inOrder = lognormal(field);
  const all = [0, 1, 2, 3].map(inOrder.draw);
  expect([3, 0].map(lognormal(field).draw)).toEqual([all[3], all[0]]);
  expect(all[0]).not.toEqual(all[1]);
});

test("clipped eigenvalues are reported, and a valid embedding is not", () => {
  const warnings = (practicalRange) =>
    lognormal({ covariance: { type: "exponential", practicalRange } }).plan.warnings.join();
  expect(warnings(6)).toBe("");
  expect(warnings(3000)).toMatch(/model.permeability: .* clipped. Correlations are off by at most 1e-\d/);
});
