import { expect, test } from "vitest";
import { hasReference, reference, scratchFolder } from "../support/files.js";
import { correlationOf, gridOf, meanOf, range, rock } from "./support.js";

const scratch = scratchFolder();
const covariance = { type: "exponential", integralScale: "30 m" };
const types = [
  { name: "shale", proportion: 0.2, code: 0 },
  { name: "silt", proportion: 0.3, code: [1, "fine"] },
  { name: "sand", code: 2 },
];
const byFacies = { shale: "1 mD", silt: "2 mD", sand: "3 mD" };

/** Draws the index of each cell's facies. */
function maps(facies, grid, model = {}) {
  const result = rock({ permeability: { facies: { types, covariance, ...facies }, byFacies }, ...model }, grid);
  return { ...result, map: (index) => result.draw(index).permeability.map((value) => Math.round(value) - 1) };
}
const share = (values, facies) => meanOf(values.map((value) => Number(value === facies)));

test("facies have their proportions, and a second property can share their map", () => {
  const porosity = { facies: { sameAs: "permeability" }, byFacies: { sand: 0.3, silt: 0.2, shale: 0.1 } };
  const { map, draw } = maps({}, gridOf([30, 20]), { porosity });
  const all = range(300).flatMap(map);
  for (const [facies, proportion] of [0.2, 0.3, 0.5].entries())
    expect(Math.abs(share(all, facies) - proportion)).toBeLessThan(0.015);
  expect(draw(4).porosity).toEqual(map(4).map((facies) => [0.1, 0.2, 0.3][facies]));
});

test("near one observation, two equal facies follow Sheppard's formula", () => {
  const halves = [{ name: "shale", proportion: 0.5 }, { name: "sand" }];
  const facies = { types: halves, covariance, condition: { points: [{ at: ["5 m"], facies: "sand" }] } };
  const { draw } = rock(
    { permeability: { facies, byFacies: { shale: "1 mD", sand: "2 mD" } } },
    { cells: [6], size: ["60 m"] },
  );
  const draws = range(4000).map((index) => draw(index).permeability);
  for (const cell of range(6)) {
    const expected = 0.5 + Math.asin(Math.exp(-cell / 3)) / Math.PI;
    expect(Math.abs(meanOf(draws.map((values) => Number(values[cell] > 1.5))) - expected)).toBeLessThan(0.025);
  }
});

test("conditioning gives the law of those free realizations that happen to match the observations", () => {
  const grid = { cells: [10], size: ["100 m"] };
  const smooth = { type: "spherical", practicalRange: "80 m" };
  const seen = [
    [2, 2],
    [3, 2],
    [4, 1],
    [7, 1],
  ];
  const matching = range(40_000)
    .map(maps({ covariance: smooth }, grid).map)
    .filter((map) => seen.every(([cell, facies]) => map[cell] === facies));
  const points = seen.map(([cell, facies]) => ({ at: [`${10 * cell + 5} m`], facies }));
  const conditioned = range(3000).map(maps({ covariance: smooth, condition: { points } }, grid).map);
  const error = 0.5 * Math.sqrt(1 / matching.length + 1 / conditioned.length);
  expect(error).toBeLessThan(0.02);
  for (const cell of range(10)) {
    for (const facies of range(3)) {
      const [a, b] = [matching, conditioned].map((all) =>
        share(
          all.map((map) => map[cell]),
          facies,
        ),
      );
      expect(Math.abs(a - b)).toBeLessThan(3 * error);
    }
  }
});

test("observed facies are read by name or code, and the commonest in a cell holds", () => {
  const file = scratch.write(
    "logs.csv",
    "x;y;lith\n5;5;SAND\n35;5;fine\n15;25;0,0\n16;26;2\n17;27;shale\n25;15;-999\n25;25;\n",
  );
  const { map, warnings, plan } = maps({ condition: { file, column: "lith" } }, gridOf([4, 3]));
  for (const index of range(10)) expect([0, 3, 9].map((cell) => map(index)[cell])).toEqual([2, 1, 0]);
  expect(plan.parameters.permeability.facies.observed.size).toBe(3);
  expect(warnings).toMatch(/facies differ within 1 of their 3 cells/);
});

test("within a facies, a field is correlated with the other property's field of that facies", () => {
  const facies = { types: [{ name: "shale", proportion: 0.5 }, { name: "sand" }], covariance };
  const sand = {
    field: "gaussian",
    mean: 0.25,
    std: 0.01,
    covariance,
    correlation: { with: "permeability", coefficient: 0.8 },
  };
  const { draw } = rock(
    {
      permeability: {
        facies,
        byFacies: { shale: "1 mD", sand: { field: "lognormal", median: "1 D", sigmaLn: 0.5, covariance } },
      },
      porosity: { facies: { sameAs: "permeability" }, byFacies: { shale: 0.05, sand } },
    },
    gridOf([20, 15]),
  );
  const draws = range(300).map(draw);
  const inSand = (key) => draws.flatMap((one) => one[key].filter((_, cell) => one.porosity[cell] > 0.1));
  expect(Math.abs(correlationOf(inSand("permeability").map(Math.log), inSand("porosity")) - 0.8)).toBeLessThan(0.02);
});

test("a sealing facies may be the commonest", () => {
  const facies = { types: [{ name: "shale", proportion: 0.6 }, { name: "sand" }], covariance };
  expect(() => rock({ permeability: { facies, byFacies: { shale: 0, sand: "1 D" } } }, gridOf([30, 20]))).not.toThrow();
});

test.each([
  [{ types: [{ name: "shale" }, { name: "sand" }] }, /needs a proportion for every facies but one/],
  [{ types: types.map((type) => ({ ...type, proportion: 0.4 })) }, /proportions that sum to 1.20/],
  [{ types: types.slice(1) }, /byFacies lists shale, silt, sand, but the facies are silt, sand/],
  [{ condition: { points: [{ at: ["5 m", "5 m"], facies: "coal" }] } }, /"coal".*point 1.*code: "coal"/],
  [
    { types: undefined, covariance: undefined, sameAs: "porosity" },
    /sameAs is "porosity", which is not the path of a property with facies/,
  ],
])("facies with %j are refused", (facies, message) => expect(() => maps(facies, gridOf([4, 3]))).toThrow(message));

test.skipIf(!hasReference)("the facies of 289 public wells hold", () => {
  const facies = {
    types: [
      { name: "shale", proportion: 0.4, code: 0 },
      { name: "sand", code: 1 },
    ],
    covariance: { type: "spherical", practicalRange: "300 m" },
    condition: { file: reference("data", "wells", "sample_data_biased.csv"), column: "Facies" },
  };
  const { draw } = rock({ permeability: { facies, byFacies: { shale: "1 mD", sand: "2 mD" } } }, gridOf([100, 100]));
  for (const index of range(3))
    expect([90, 80, 60, 50, 10].map((row) => Math.round(draw(index).permeability[10 + 100 * row]))).toEqual([
      2, 2, 2, 1, 1,
    ]);
});
