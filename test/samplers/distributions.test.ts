import { sampleCorrelation, variance } from "simple-statistics";
import { expect, test } from "vitest";
import { probabilityAtMost, quantileOf } from "../../samplers/distributions.js";
import { randomDraws } from "../../samplers/draws.js";
import { InputSampler } from "../../samplers/inputs.js";
import { uncertainNumber } from "../../src/schema/distributions.js";
import { average } from "../support/studies.js";

const read = (written) => uncertainNumber({ dimensionless: true, used: {} }, { dimension: "number" }).parse(written);
function draw(tree, count, seed = 1) {
  const sampler = new InputSampler(tree, "model", randomDraws(seed), undefined);
  return Array.from({ length: count }, (_, index) => sampler.sample(index));
}

test.each([
  [{ distribution: "uniform", min: 2, max: 8 }, 5, 3],
  [{ distribution: "log-uniform", min: 1, max: Math.E }, Math.E - 1, (Math.E ** 2 - 1) / 2 - (Math.E - 1) ** 2],
  [{ distribution: "normal", mean: -3, std: 2 }, -3, 4],
  [{ distribution: "lognormal", median: 2, sigmaLn: 0.4 }, 2 * Math.exp(0.08), 4 * Math.exp(0.16) * Math.expm1(0.16)],
  [{ distribution: "triangular", min: 0, mode: 1, max: 5 }, 2, 21 / 18],
  [{ distribution: "beta", alpha: 2, beta: 5, min: 1, max: 3 }, 1 + 4 / 7, 40 / 392],
  [{ distribution: "normal", mean: 0, std: 1, min: 0 }, Math.sqrt(2 / Math.PI), 1 - 2 / Math.PI],
  [{ distribution: "truncated", of: { distribution: "triangular", min: 0, mode: 2, max: 4 }, max: 1 }, 2 / 3, 1 / 18],
  [{ distribution: "discrete", values: [4, 1], weights: [1, 3] }, 1.75, 27 / 16],
])("%j has its closed-form mean and variance", (written, mean, spread) => {
  const count = 20000;
  const input = read(written);
  const values = draw(input, count);
  expect(Math.abs(average(values) - mean)).toBeLessThan(4 * Math.sqrt(spread / count));
  expect(Math.abs(variance(values) / spread - 1)).toBeLessThan(0.05);
  if (written.distribution === "discrete") return;
  for (const level of [0.01, 0.3, 0.9])
    expect(probabilityAtMost(input.law, quantileOf(input.law, level))).toBeCloseTo(level, 6);
});

test("a draw depends on the seed, the path and the index alone", () => {
  const law = read({ distribution: "normal", mean: 0, std: 1 });
  const alone = draw({ a: law, wells: [{ name: "I", rate: law }] }, 50);
  const among = draw(
    {
      b: law,
      wells: [
        { name: "P", rate: law },
        { name: "I", rate: law },
      ],
      a: law,
    },
    50,
  );
  expect(among.map(({ a, wells }) => [a, wells[1].rate])).toEqual(alone.map(({ a, wells }) => [a, wells[0].rate]));
});

test("neighbouring indices, paths and seeds give uncorrelated draws", () => {
  const law = read({ distribution: "normal", mean: 0, std: 1 });
  const [first, second] = [1, 2].map((seed) => draw({ a: law, b: law }, 20000, seed));
  const a = first.map((inputs) => inputs.a);
  for (const other of [
    first.map(({ b }) => b),
    second.map((inputs) => inputs.a),
    [...a.slice(1), 0],
    [...a.slice(10), ...a.slice(0, 10)],
  ]) {
    expect(Math.abs(sampleCorrelation(a, other))).toBeLessThan(4 / Math.sqrt(20000));
  }
});
