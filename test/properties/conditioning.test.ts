import { describe, expect, test } from "vitest";
import { hasReference, reference, scratchFolder } from "../support/files.js";
import { correlationOf, gridOf, meanOf, range, rock, varianceOf } from "./support.js";

const scratch = scratchFolder();
const covariance = { type: "exponential", integralScale: "30 m" };
const lognormal = (condition, more = {}) => ({
  field: "lognormal",
  median: "100 mD",
  sigmaLn: 1,
  covariance,
  condition,
  ...more,
});
const logs = (values) => values.map((value) => Math.log(value / 100));

describe("the ensemble has the mean and variance of simple kriging", () => {
  const grid = gridOf([7, 5]);
  const rho = (a, b) => Math.exp(-Math.hypot((a % 7) - (b % 7), Math.floor(a / 7) - Math.floor(b / 7)) / 3);
  const [first, second, count] = [8, 25, 3000];

  /** From the inverse of the 2 x 2 system, for data y with error variances e on a field of unit variance. */
  function kriged(cell, y, e) {
    const [a, b, d] = [1 + e[0], rho(first, second), 1 + e[1]];
    const c = [rho(cell, first), rho(cell, second)];
    const weights = [(d * c[0] - b * c[1]) / (a * d - b * b), (a * c[1] - b * c[0]) / (a * d - b * b)];
    return { mean: weights[0] * y[0] + weights[1] * y[1], variance: 1 - weights[0] * c[0] - weights[1] * c[1] };
  }

  function expectMoments(draws, expected) {
    for (const cell of range(35)) {
      const values = draws.map((draw) => draw[cell]);
      const { mean, variance } = expected(cell);
      // Four standard errors.
      expect(Math.abs(meanOf(values) - mean)).toBeLessThan(4 * Math.sqrt(Math.abs(variance) / count) + 1e-9);
      expect(Math.abs(varianceOf(values) - variance)).toBeLessThan(4 * variance * Math.sqrt(2 / count) + 1e-9);
    }
  }

  test.each([
    [0, 0],
    [0.5, 0],
    [0.3, 1],
  ])("with errors of %d and %d", (...errors) => {
    const points = [
      { at: ["15 m", "15 m"], value: "400 mD", errorLn: errors[0] },
      { at: ["41 m", "39 m"], value: "50 mD", errorLn: errors[1] },
    ];
    const { draw } = rock({ permeability: lognormal({ points }) }, grid);
    const draws = range(count).map((index) => logs(draw(index).permeability));
    expectMoments(draws, (cell) =>
      kriged(
        cell,
        logs([400, 50]),
        errors.map((error) => error ** 2),
      ),
    );
  });

  test("given the field that it is correlated with", () => {
    const points = [
      { at: ["15 m", "15 m"], value: 0.22 },
      { at: ["41 m", "39 m"], value: 0.19 },
    ];
    const porosity = {
      field: "gaussian",
      mean: 0.2,
      std: 0.02,
      covariance,
      correlation: { with: "permeability", coefficient: 0.8 },
      condition: { points, error: 0.012 },
    };
    const { draw } = rock({ permeability: lognormal(), porosity }, grid);
    // Porosity's own part R = (Y − 0.8·K) / 0.6 is kriged on (datum − 0.8·K) / 0.6, with the error 0.012 / 0.02 / 0.6.
    const departures = range(count).map((index) => {
      const { permeability, porosity } = draw(index);
      const own = (value, cell) => ((value - 0.2) / 0.02 - 0.8 * Math.log(permeability[cell] / 100)) / 0.6;
      return porosity.map(
        (value, cell) => own(value, cell) - kriged(cell, [own(0.22, first), own(0.19, second)], [1, 1]).mean,
      );
    });
    expectMoments(departures, (cell) => ({ mean: 0, variance: kriged(cell, [0, 0], [1, 1]).variance }));
  });
});

test("under a turned, dipping covariance in 3D, one datum shifts the mean by its correlation", () => {
  const turned = { type: "spherical", practicalRange: ["90 m", "30 m", "8 m"], azimuth: "90 deg", dip: "10 deg" };
  const grid = gridOf([6, 4, 3]);
  const field = (value) => lognormal({ points: [{ at: ["25 m", "15 m", "1 m"], value }] }, { covariance: turned });
  const [low, high] = ["100 mD", "300 mD"].map(
    (value) => rock({ permeability: field(value) }, grid).draw(3).permeability,
  );
  const [sin, cos] = [Math.sin(Math.PI / 18), Math.cos(Math.PI / 18)];
  for (const cell of range(72)) {
    const [x, y, z] = [10 * ((cell % 6) - 2), 10 * ((Math.floor(cell / 6) % 4) - 1), 2 * Math.floor(cell / 24)];
    const h = Math.min(1, Math.hypot((x * cos + z * sin) / 90, y / 30, (z * cos - x * sin) / 8));
    expect(Math.log(high[cell] / low[cell]) / Math.log(3)).toBeCloseTo(1 - 1.5 * h + 0.5 * h ** 3, 3);
  }
});

describe("data in a table", () => {
  const grid = gridOf([5, 4, 3]);
  const layered = { covariance: { type: "exponential", practicalRange: ["40 m", "40 m", "4 m"] } };
  const file = scratch.write(
    "cores.csv",
    `Well,Easting,Northing,TVD,Perm (mD),sd,zone
A,5,5,1,20,0,upper
A,5,5,3,10,0,lower
A,5,5,3.5,1000,0,lower
B,45,25,5,300,0,lower
B,45,25,1,-999,0,upper
C,75,25,1,40,0,upper
D,25,,1,40,0,upper
`,
  );
  const on = (condition, more) =>
    rock({ permeability: lognormal({ file, column: "perm", ...condition }, { ...layered, ...more }) }, grid);

  test("hold in every realization, pooled by cell, and those left out are named", () => {
    const { draw, warnings } = on({ error: { column: "sd" } });
    for (const index of range(6)) {
      const { permeability } = draw(index);
      for (const [cell, value] of [
        [0, 20],
        [20, 100],
        [54, 300],
      ])
        expect(permeability[cell]).toBeCloseTo(value, 9);
    }
    expect(draw(0).permeability[14]).not.toBe(draw(1).permeability[14]);
    expect(warnings).toMatch(/1 of 6 data are outside the grid .*line 7/);
    expect(warnings).toMatch(/1 of 6 data are without coordinates .*line 8/);
    expect(warnings).toMatch(/differ within 1 of their 3 cells, which take their geometric mean/);
  });

  test("are selected by label or range", () => {
    const cells = (where) => [...on({ where }).plan.parameters.permeability.condition.cells];
    expect(cells({ zone: "Lower" })).toEqual([20, 54]);
    expect(cells({ well: ["A", "B"], TVD: { max: 3 } })).toEqual([0, 20]);
  });

  test("may give elevations, and coordinates in other units", () => {
    const feet = scratch.write("feet.txt", "east north elevation k\nft ft ft D\n100 50 -10 0.25\n");
    expect(on({ file: feet, column: "k" }).draw().permeability[3 + 5 + 20]).toBeCloseTo(250, 9);
  });

  test("with errors are pooled by their precision", () => {
    const noisy = scratch.write("noisy.csv", "x,y,z,k,e\n5,5,1,100,0.1\n6,6,1,200,0.2\n");
    const { condition } = on({ file: noisy, column: "k", unit: "m2", errorLn: { column: "e" } }).plan.parameters
      .permeability;
    expect(condition.values[0]).toBeCloseTo(0.8 * Math.log(100) + 0.2 * Math.log(200), 12);
    expect(condition.variances[0]).toBeCloseTo(1 / 125, 12);
  });

  const zero = scratch.write("zero.csv", "x,y,z,perm_mD\n5,5,1,3\n15,5,1,0\n");
  const zigzag = scratch.write("zigzag.csv", "x,y,z,perm_mD\n5,5,1,10\n15,5,1,900\n25,5,1,10\n");
  const flat = scratch.write("flat.csv", "x,y,perm\n5,5,3\n");
  test.each([
    [{ column: "prem" }, {}, /condition.column names the column "prem".*Choose from: Well, Easting/],
    [{ unit: "D" }, {}, /condition.unit is D, but the file says that "Perm \(mD\)" is in mD/],
    [{ file: flat }, {}, /condition.unit is missing/],
    [{ file: flat, unit: "mD" }, {}, /condition.z is missing. Say which column holds the depth/],
    [{ where: { zone: "uper" } }, {}, /condition.where.zone asks for "uper".*Did you mean "upper"/],
    [
      { coordinateUnit: "km" },
      {},
      /condition has no datum in an active cell. The first is at \(5000 m, 5000 m, 1000 m\)/,
    ],
    [{ file: zero }, {}, /zero.csv, column "perm_mD", line 3\) of 0 or less/],
    [{}, { max: "500 mD" }, /line 4\) beyond the field's min or max/],
    [{ error: "1 mD", errorLn: 0.1 }, {}, /both error and errorLn/],
    [{}, { sigmaLn: 0 }, /no freedom at the data/],
    [
      { file: zigzag },
      { covariance: { type: "gaussian", practicalRange: ["100 m", "40 m", "4 m"] } },
      /too smooth for the data.*nugget/,
    ],
  ])("refuse %j %j", (condition, more, message) => expect(() => on(condition, more)).toThrow(message));

  test("in the wrong unit draw a warning", () => {
    expect(on({ file: zero, noData: 0 }, { median: "3 mD" }).warnings).not.toMatch(/vary far more/);
    expect(on({ file: zero, noData: 0 }, { median: "3 D" }).warnings).toMatch(/vary far more/);
  });
});

describe("data find their cells", () => {
  const at = (...place) => place.map((value) => `${value} m`);
  const on = (grid, ...data) => {
    const points = data.map(([place, value]) => ({ at: at(...place), value: `${value} mD` }));
    return rock({ permeability: lognormal({ points }) }, grid);
  };

  test("on a map with an origin and inactive cells", () => {
    const grid = {
      ...gridOf([4, 3]),
      origin: at(452_000, 6_780_000),
      active: { values: range(12).map((cell) => Number(cell !== 5)) },
    };
    const { draw, warnings } = on(grid, [[452_025, 6_780_015], 30], [[452_015, 6_780_015], 70]);
    expect(draw(2).permeability[6]).toBeCloseTo(30, 9);
    expect(warnings).toMatch(/1 of 2 data are in inactive cells .*point 2/);
  });

  test("on uneven spacing, even where small cells share a node of the field's lattice", () => {
    const grid = { spacing: { x: ["2*40 m", "3*0.0001 m", "40 m"], y: ["2*10 m"] } };
    const { draw, plan } = on(grid, [[80.00005, 5], 30], [[80.00015, 5], 70], [[100, 15], 400]);
    expect(plan.lattice.nodeOfCell[2]).toBe(plan.lattice.nodeOfCell[3]);
    for (const [cell, value] of [
      [2, 30],
      [3, 70],
      [11, 400],
    ])
      expect(draw(2).permeability[cell]).toBeCloseTo(value, 9);
  });

  test("in a faulted corner-point grid, with or without a depth", () => {
    const pillars = [0, 10].flatMap((y) => [0, 10, 20].map((x) => `${x} ${y} 0 ${x} ${y} 200`));
    const sheet = (depth) => `${depth} ${depth} ${depth + 3} ${depth + 3} `.repeat(2);
    const deck = `SPECGRID\n2 1 1 1 F /\nGRIDUNIT\nMETRES /\nCOORD\n${pillars.join("\n")} /\nZCORN\n${sheet(100)}${sheet(104)}/\n`;
    const grid = { file: scratch.write("fault.grdecl", deck) };
    const { draw, warnings } = on(grid, [[5, 5], 30], [[15, 5, 106], 70], [[15, 5, 101], 900]);
    expect(draw().permeability.map(Math.round)).toEqual([30, 70]);
    expect(warnings).toMatch(/outside the grid .*point 3/);
  });
});

describe("a normal-score field", () => {
  const samples = range(100).map((index) => (index < 40 ? 1 + index / 40 : 500 + index));
  const file = scratch.write("plugs.csv", `perm [mD]\n${samples.join("\n")}`);

  test("has the histogram of its samples", () => {
    const { draw } = rock(
      { permeability: { field: "normal-score", histogram: { file, column: "perm" }, covariance } },
      gridOf([30, 20]),
    );
    const values = range(200).flatMap((index) => draw(index).permeability);
    for (const [limit, share] of [
      [1.5, 0.205],
      [270, 0.4],
      [579.5, 0.8],
      [599.01, 1],
    ])
      expect(Math.abs(meanOf(values.map((value) => Number(value <= limit))) - share)).toBeLessThan(0.025);
  });

  test("is declustered so that a crowd of samples counts as one", () => {
    const crowd = range(9).map((index) => `${500 + index / 10},500,${900 + index}`);
    const clustered = scratch.write("crowd.csv", ["x,y,k_mD", "5,5,10", "5,505,20", "505,5,30", ...crowd].join("\n"));
    const high = (more) => {
      const permeability = { field: "normal-score", histogram: { file: clustered, column: "k" }, covariance, ...more };
      const { draw } = rock({ permeability }, gridOf([30, 20]));
      return meanOf(range(100).flatMap((index) => draw(index).permeability.map((value) => Number(value >= 900))));
    };
    // The first of the crowd stands at the middle of its own weight: 3.5 / 12 of the way up, or 3/4 + 1/72.
    expect(Math.abs(high({}) - (1 - 3.5 / 12))).toBeLessThan(0.03);
    expect(Math.abs(high({ decluster: "100 m" }) - (1 / 4 - 1 / 72))).toBeLessThan(0.03);
  });

  test("needs data, and conditioning data that its histogram covers", () => {
    const permeability = { field: "normal-score", covariance };
    expect(() => rock({ permeability }, gridOf([4, 3]))).toThrow(/permeability needs data/);
    const beyond = {
      ...permeability,
      histogram: { file, column: "perm" },
      condition: { points: [{ at: ["5 m", "5 m"], value: "700 mD" }] },
    };
    expect(() => rock({ permeability: beyond }, gridOf([4, 3]))).toThrow(/point 1\) beyond the histogram/);
    expect(rock({ permeability: { ...beyond, max: "1 D" } }, gridOf([4, 3])).draw().permeability[0]).toBeCloseTo(
      700,
      4,
    );
  });
});

describe("a correlation", () => {
  const porosity = (correlation) => ({ field: "gaussian", mean: 0.2, std: 0.02, covariance, correlation });
  const grid = gridOf([20, 15]);

  test.each([0.7, -0.4])("of %d is that of the ensemble, and leaves the other field as it was", (coefficient) => {
    const { draw } = rock(
      { permeability: lognormal(), porosity: porosity({ with: "permeability", coefficient }) },
      grid,
    );
    const draws = range(400).map(draw);
    const porosities = draws.flatMap((one) => one.porosity);
    expect(
      Math.abs(
        correlationOf(
          draws.flatMap((one) => logs(one.permeability)),
          porosities,
        ) - coefficient,
      ),
    ).toBeLessThan(0.025);
    expect(Math.sqrt(varianceOf(porosities))).toBeCloseTo(0.02, 3);
    expect(draws[7].permeability).toEqual(rock({ permeability: lognormal() }, grid).draw(7).permeability);
  });

  test("with an array follows its ranks", () => {
    const permeability = { values: range(300).map((cell) => (cell * 7) % 300), unit: "mD" };
    const drawn = rock({ permeability, porosity: porosity({ with: "permeability", coefficient: 1 }) }, grid).draw();
    const order = (values) => range(300).sort((a, b) => values[a] - values[b]);
    expect(order(drawn.porosity)).toEqual(order(drawn.permeability));
  });

  test("must name another field, and form no circle", () => {
    const model = { permeability: lognormal(), porosity: porosity({ with: "perm", coefficient: 0.5 }) };
    expect(() => rock(model, grid)).toThrow(/correlation.with is "perm".*Choose from: permeability/);
    const permeability = lognormal(undefined, { correlation: { with: "porosity", coefficient: 0.5 } });
    expect(() => rock({ permeability, porosity: porosity({ with: "permeability", coefficient: 0.5 }) }, grid)).toThrow(
      /closes a circle/,
    );
  });
});

describe.skipIf(!hasReference)("public well data", () => {
  const wells = (name) => reference("data", "wells", name);

  test("ZoneA, with its units, and its gaps marked -999.9999", () => {
    const field = (column) => ({
      field: "normal-score",
      covariance: { type: "spherical", practicalRange: "4 km" },
      condition: { file: wells("ZoneA.dat"), column },
    });
    const { draw, plan } = rock(
      { permeability: field("Perm"), porosity: field("Por") },
      { cells: [100, 80], size: ["20 km", "16 km"] },
    );
    expect(
      [plan.parameters.porosity, plan.parameters.permeability].map(({ condition }) => condition.cells.length),
    ).toEqual([85, 42]);
    const { permeability, porosity } = draw(5);
    expect(permeability[60 + 100 * 41]).toBeCloseTo(2.8547, 9);
    expect(porosity[60 + 100 * 41]).toBeCloseTo(0.146515, 9);
  });

  test("res21 in 3D, with units in its headings", () => {
    const condition = { file: wells("res21_wells.csv"), column: "Porosity" };
    const porosity = {
      field: "normal-score",
      covariance: { type: "exponential", practicalRange: ["2 km", "2 km", "5 m"], nugget: 0.2 },
      condition,
    };
    const { plan, warnings } = rock({ porosity }, { cells: [20, 20, 10], size: ["10 km", "10 km", "3100 m"] });
    expect(plan.parameters.porosity.marginal.histogram.values).toHaveLength(1460 - 192);
    expect(warnings).not.toMatch(/outside/);
  });

  test("Volve's core plugs as a histogram, in percent", () => {
    const histogram = { file: wells("volve_15_9-19A_core.csv"), column: "CPOR" };
    const on = (more) =>
      rock({ porosity: { field: "normal-score", covariance, histogram: { ...histogram, ...more } } }, gridOf([40, 30]));
    expect(() => on({})).toThrow(/core.csv:2: 17 in column "CPOR".*add unit: "%"/);
    const { draw } = on({ unit: "%" });
    expect(meanOf(range(100).flatMap((index) => draw(index).porosity))).toBeCloseTo(0.1682934, 2);
  });
});
