import { describe, expect, test } from "vitest";
import { query, run, validate } from "../../src/index.js";
import { scratchFolder } from "../support/files.js";
import { day, relativeGap, wellPair } from "../support/sites.js";
import { meanGap, realization } from "../support/studies.js";

const scratch = scratchFolder();
const producer = { name: "P", type: "producer", cell: [9, 7], pressure: "100 bar" };
const withInjector = (injector, other = producer) =>
  wellPair({ wells: [{ name: "I", cell: [1, 1], ...injector }, other] });
const paused = {
  from: "100 day",
  schedule: [
    { until: "300 day", rate: "200 m3/day" },
    { until: "1700 day", rate: 0 },
    { until: "1900 day", rate: "400 m3/day" },
  ],
};

test("the wells' volumes balance, and what is stored has been produced", () => {
  const { series } = realization(wellPair()).simulate();
  for (const [report, days] of [500, 2000].entries()) {
    for (const name of ["I", "P"])
      expect(relativeGap(series[`wellVolume.${name}`][report], 200 * days)).toBeLessThan(1e-6);
    expect(relativeGap(series["wellResidentVolume.P"][report], series.storedVolume[report])).toBeLessThan(1e-6);
  }
  expect(series["wellCut.P"][0]).toBeLessThan(0.01);
});

test("the cut is the rate of change of what is produced", () => {
  const { series } = realization(wellPair({}, { times: ["2000 day", "2002 day"] })).simulate();
  const [before, after] = series["wellResidentVolume.P"];
  expect(Math.abs(1 - (after - before) / 400 - series["wellCut.P"][1])).toBeLessThan(0.002);
});

test("a schedule gives the plume of the same volume at a steady rate", () => {
  const scheduled = realization(withInjector(paused), { "model.pressureUpdates": 400 }).simulate();
  const steady = realization(wellPair({ pressureUpdates: 400 }, { times: ["200 day", "600 day"] })).simulate();
  expect(scheduled.series.injectedVolume.map(Math.round)).toEqual([40000, 120000]);
  expect(scheduled.series["wellRate.I"]).toEqual([0, 0]);
  expect(scheduled.scalars.breakthroughTime).toBe(Infinity);
  for (const report of [0, 1])
    expect(meanGap(scheduled.fields.saturation[report], steady.fields.saturation[report])).toBeLessThan(1e-3);
});

test("a mass rate is the volume rate at the given density", () => {
  const workflow = withInjector({ rate: "140 t/day" });
  expect(realization(workflow, { "model.density": "700 kg/m3" }).simulate().series.injectedVolume[0]).toBeCloseTo(
    1e5,
    1,
  );
});

test("a limited injector is the pressure-controlled one until the water has eased its path", () => {
  const atPressure = (injector) => realization(withInjector(injector), { times: ["1 day", "30000 day"] }).simulate();
  const [rate] = atPressure({ pressure: "110 bar" }).series["wellRate.I"];
  const { series, scalars } = atPressure({ rate: `${1.2 * rate} m3/s`, maxPressure: "110 bar" });
  expect(relativeGap(series["wellRate.I"][0], rate)).toBeLessThan(1e-5);
  expect([scalars["wellLimitTime.I"], ...series["wellAtLimit.I"]]).toEqual([0, 1, 0]);
  expect(series["wellPressure.I"][1]).toBeLessThan(110e5);
});

test.each([200, 300])("an injector at 200 and a producer at %d m3/day with a limit both move 200", (rate) => {
  const other = { ...producer, pressure: undefined, rate: `${rate} m3/day`, minPressure: "50 bar" };
  const { series } = realization(withInjector({ rate: "200 m3/day", maxPressure: "900 bar" }, other)).simulate();
  expect(relativeGap(series["wellRate.P"][1], 200 / day)).toBeLessThan(1e-5);
  expect([series["wellAtLimit.I"][1], series["wellAtLimit.P"][1]]).toEqual([0, Number(rate > 200)]);
});

describe("FROST", () => {
  const volumes = async (name, workflow) => {
    const { folder, summary } = await run(workflow, {
      method: "frost",
      realizations: 4,
      workers: 1,
      out: scratch.path(name),
    });
    const answers = await Promise.all(
      [50, 200, 1000, 1800, 5000].map((days) => query(folder, "injectedVolume", { time: `${days} day` })),
    );
    return {
      pilots: summary.diagnostics.equivalentInjectionTime.pilots,
      volumes: answers.map(({ mean }) => Math.round(mean)),
    };
  };
  const expected = [0, 20000, 40000, 80000, 120000];

  test("follows a known schedule without pilots", async () => {
    expect(await volumes("known", withInjector(paused))).toEqual({ pilots: 0, volumes: expected });
  });

  test("follows a schedule with a limit through its pilots", async () => {
    expect(await volumes("limited", withInjector({ ...paused, maxPressure: "900 bar" }))).toEqual({
      pilots: 4,
      volumes: expected,
    });
  });

  test("stores what was injected until the first arrival, and never more", async () => {
    const { summary } = await run(wellPair(), {
      method: "frost",
      realizations: 4,
      workers: 1,
      out: scratch.path("stored"),
    });
    const [early, late] = summary.series.storedVolume.map(({ mean }) => mean);
    expect(relativeGap(early, 1e5)).toBeLessThan(1e-5);
    expect(late).toBeLessThan(0.9 * 4e5);
  });

  test("refuses wells that change their shares", async () => {
    const wells = [...wellPair().model.wells, { name: "J", cell: [1, 7], rate: "50 m3/day", from: "1 yr" }];
    await expect(validate(wellPair({ wells }), { method: "frost" })).rejects.toThrow(
      /model.wells change their shares.*monte-carlo/,
    );
  });
});

test.each([
  [{ rate: "1 m3/day", cell: [10, 1] }, /wells.0.cell is \[10, 1\], but the grid has 9 x 7/],
  [{ rate: "1 m3/day", cell: undefined, at: ["1 km", "1 m"] }, /wells.0.at meets no active cell/],
  [{ rate: "1 m3/day", at: ["1 m", "1 m"] }, /exactly one of at, cell/],
  [{ rate: "1 m3/day", layers: [3, 5] }, /layers must be .* between 1 and 4/],
  [{ rate: "1 m3/day", skin: -6 }, /too wide for its cells/],
  [{ rate: "1 Mt/yr" }, /Add model.density/],
  [{ rate: "-1 m3/day" }, /rate is -1 m3\/day, but must be at least 0/],
  [{ rate: "1 m3/day", pressure: "1 bar" }, /give rate and maxPressure/],
  [{ rate: "1 m3/day", minPressure: "1 bar" }, /Use maxPressure/],
  [{ pressure: "50 bar" }, /wells has no outlet or no inlet/],
  [{ schedule: [{ rate: "1 m3/day" }, { rate: 0 }] }, /schedule.0.until is missing/],
  [
    {
      schedule: [
        { rate: "1 m3/day", until: "2 yr" },
        { rate: 0, until: "1 yr" },
      ],
    },
    /schedule.1.until is not later/,
  ],
])("%j is refused", async (injector, message) => {
  await expect(validate(withInjector(injector))).rejects.toThrow(message);
});

test("a producer that shuts while the injector runs is refused", async () => {
  await expect(validate(withInjector({ rate: "1 m3/day" }, { ...producer, until: "1 yr" }))).rejects.toThrow(
    /no outlet.*after change 1/,
  );
});
