import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { randomDraws } from "../../samplers/draws.js";
import { InputSampler } from "../../samplers/inputs.js";
import { readTable } from "../../src/formats/tables/read-table.js";
import { InputError, query, run, validate } from "../../src/index.js";
import { loadPlan } from "../../src/workflow/plan.js";
import { root, scratchFolder } from "../support/files.js";
import { average, lineFlood, plumecast } from "../support/studies.js";

const scratch = scratchFolder();
cpSync(join(root, "examples"), scratch.path("examples"), { recursive: true });

test("the example model runs in the workers, is hashed, and is not needed to read the results", async () => {
  const [workflow, out] = [scratch.path("examples", "own-model.yaml"), scratch.path("radial")];
  const options = { out, realizations: 4, workers: 1, set: { "model.thickness": "50 m" } };
  await run(workflow, options);
  const porosities = Array.from(readTable(join(out, "realizations.csv")).numbers("model.porosity"));
  const radii = porosities.map((porosity) => Math.sqrt((5 * 2000 * 3652.5) / (Math.PI * porosity * 50)));
  expect(new Set(radii).size).toBe(4);

  appendFileSync(scratch.path("examples", "radial-plume.mjs"), "// changed\n");
  await expect(run(workflow, options)).rejects.toThrow(/the file radial-plume.mjs has changed/);
  appendFileSync(scratch.path("examples", "radial-plume.mjs"), 'throw new Error("imported");\n');
  expect((await query(out, "radius")).mean).toBeCloseTo(average(radii), 6);
  const { status, stderr } = plumecast(["validate", workflow]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/own-model.yaml:4:9: model.type .* cannot be loaded: imported \(line \d+\).\n$/);
});

test("the example sampler draws independent beds, which depend on the index alone", async () => {
  const set = { "model.permeability.median": "1 m2" };
  const { parameters, lattice, uncertain } = await loadPlan(scratch.path("examples", "own-sampler.yaml"), { set });
  const sampler = new InputSampler(parameters, "model", randomDraws(1), lattice);
  const draw = (index) => Array.from(sampler.sample(index).permeability, Math.log);
  const fields = Array.from({ length: 400 }, (_, index) => draw(index));
  expect(uncertain).toEqual(["model.permeability"]);
  expect(draw(7)).toEqual(fields[7]);
  // A bed is two layers of 20 cells.
  expect([new Set(fields[0].slice(0, 40)).size, new Set(fields[0]).size]).toEqual([1, 5]);
  expect(Math.abs(Math.sqrt(average(fields.map((field) => field[0] ** 2))) - 0.8)).toBeLessThan(0.1);
  expect(Math.abs(average(fields.map((field) => field[0] * field[40])))).toBeLessThan(0.12);
});

let written = 0;
const moduleOf = (body) => scratch.write(`module-${written++}.mjs`, body);
const sampler = (members) => ({
  sampler: moduleOf(
    `export default { yields: "number", parameters: (kit) => kit.object({}), sample: () => 1, ${members} };`,
  ),
});
const model = (members) => ({
  version: 1,
  model: {
    type: moduleOf(`export default { name: "mine", isGridOptional: true, parameters: (kit) => kit.object({}),
      outputs: () => ({ size: { kind: "scalar", dimension: "length", doc: "" } }), simulate() {}, ${members} };`),
  },
  times: "1 s",
  method: { type: "monte-carlo", realizations: 1 },
});

test("a sampler of numbers serves a number and a cell property, with new draws at each call", async () => {
  const own = sampler("sample: (_, { normals }) => Math.exp(normals(1)[0] - normals(1)[0])");
  const { inputs } = await validate(lineFlood(4, { permeability: own, viscosity: own }));
  expect(inputs.map(({ path }) => path)).toEqual(["model.permeability", "model.viscosity"]);
  for (const { quantiles } of inputs)
    expect(Math.abs(Math.log(quantiles[0.95]) - 1.645 * Math.SQRT2)).toBeLessThan(0.15);
});

test.each([
  [lineFlood(4, { type: "./absent.js" }), /^model.type is ".\/absent.js", but there is no such file/],
  [lineFlood(4, { type: "./mine.ts" }), /Compile TypeScript first/],
  [lineFlood(4, { type: moduleOf("export const name = 1;") }), /default export is not an object/],
  [model("simulate: 3, name: undefined"), /needs name as a string, simulate as a function/],
  [model("parameters: () => ({})"), /parameters must return kit.object/],
  [model("parameters: (kit) => kit.objet({})"), /whose parameters failed: kit.objet is not a function/],
  [model("parameters: (kit) => kit.convert(kit.object({}), () => ({ f() {} }))"), /must yield plain data/],
  [model("parameters: (kit) => kit.object({ depth: kit.flag })"), /^model.depth is missing/],
  [model('outputs: () => ({ a: { kind: "scalar", dimension: "lenght", doc: "" } })'), /Did you mean "length"\?$/],
  [model('check() { throw "no"; }'), /whose check failed: no/],
  [model('check: () => [{ message: "is too deep.", path: ["depth"] }]'), /^model.depth is too deep.$/],
  [model('parameters: (kit) => kit.object({ a: kit.number({ dimension: "rate" }) })'), /"rate" is not a dimension/],
  [model("parameters: (kit) => kit.object({ sampler: kit.text.prefault('a') })"), /"sampler", which is reserved/],
  [model("plume: {}"), /needs plume.field as a string/],
  [lineFlood(4, { porosity: { sampler: "lognormal" } }), /^model.porosity.sampler .* not the path of a JavaScript/],
  [lineFlood(4, { porosity: sampler("yields: undefined") }), /needs yields/],
  [lineFlood(4, { porosity: { ...sampler(""), scale: 2 } }), /^model.porosity.scale is not a known key/],
  [lineFlood(4, { porosity: sampler("sample: () => 2") }), /^model.porosity got 2 from .* at most 1/],
  [lineFlood(4, { porosity: sampler("sample: async () => 1") }), /must be a number/],
  [lineFlood(4, { porosity: sampler('sample() { throw new Error("dry"); }') }), /could not be drawn by .*: dry/],
  [lineFlood(4, { porosity: sampler('yields: "cells", sample: () => [1, 1]') }), /got 2 values .* of the 4 cells/],
  [lineFlood(4, { porosity: sampler('yields: "cells", sample: () => [1, 1, null, 1]') }), /got null in a cell/],
  [lineFlood(4, { viscosity: sampler('yields: "cells"') }), /yields cells, but this key takes one number/],
])("a faulty module is bad input: %#", async (workflow, message) => {
  const error = await validate(workflow).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
