import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { medianDraws } from "../../samplers/draws.js";
import { InputSampler } from "../../samplers/inputs.js";
import type { Lattice } from "../../samplers/sampler.js";
import type { Grid } from "../flow/grid/grid.js";
import { methodNamed } from "../methods/registry.js";
import type { Study } from "../methods/study.js";
import type { Model } from "../models/model.js";
import { modelNamed } from "../models/registry.js";
import { choice, count, leaf, object, text } from "../schema/combinators.js";
import { kitFor } from "../schema/kit.js";
import { Mistake, suggest } from "../schema/problems.js";
import { checkEnsembles } from "../schema/properties/arrays.js";
import { readQuantity } from "../schema/quantities.js";
import { newScope, type Scope } from "../schema/scope.js";
import { Findings } from "./findings.js";
import { siteOf } from "./footprint.js";
import { latticeOf } from "./grid/lattice.js";
import { gridSchema, singleCell } from "./grid/schema.js";
import { applyOverrides, type Overrides } from "./overrides.js";
import { memoryAvailable, memoryNeeded } from "./resources.js";
import {
  methodSchema,
  modelTypeSchema,
  type Outputs,
  outputsSchema,
  timesSchema,
  versionSchema,
  withoutType,
} from "./sections.js";
import { dataFolderOf, loadSource, type Workflow } from "./source.js";

/** A checked workflow in SI. It is plain data, so it passes to workers as it is. */
export interface Plan {
  readonly study: Study;
  /** The model's parameters, with inputs still to be sampled. */
  readonly parameters: unknown;
  readonly lattice: Lattice;
  /** The uncertain numbers among them. */
  readonly inputs: readonly { readonly path: string; readonly unit: string }[];
  /** The paths of all uncertain inputs, fields included. */
  readonly uncertain: readonly string[];
  /** As written, with the overrides applied. */
  readonly workflow: Record<string, unknown>;
  /** SHA-256 of each data file, by its path from the workflow. */
  readonly files: Record<string, string>;
  readonly warnings: readonly string[];
}

/** Of which the first realizations keep a copy. */
const mostProperties = 2;

const present = leaf((value) => value);
const topLevel = object({
  version: versionSchema,
  name: text.optional(),
  units: choice("none").optional(),
  seed: count(0).optional(),
  dataFolder: text.optional(),
  grid: present.optional(),
  model: present.describe("A mapping with the model's type and its parameters."),
  times: present.describe("When results are wanted, such as [1 yr, 10 yr]."),
  method: present.describe("Such as { type: monte-carlo, realizations: 500 }."),
  outputs: present.optional(),
});

/** @throws InputError with every mistake that can be found. */
export function readPlan(workflow: Workflow, overrides: Overrides = {}): Plan {
  const source = applyOverrides(loadSource(workflow), overrides);
  const { data } = source;
  const findings = new Findings(source);
  const folder = findings.attempt(() => dataFolderOf(source), ["dataFolder"]);
  if (folder === undefined) throw findings.error();
  const scope = newScope(folder, data.units === "none");
  const kit = kitFor(scope);

  // Each section is read on its own, so that a mistake in one does not hide those in the others.
  const header = findings.read(topLevel, data, []);
  const modelName = findings.read(modelTypeSchema, data.model, ["model"]);
  const model = modelName === undefined ? undefined : modelNamed(modelName);
  scope.isGridAbsent = data.grid === undefined && model?.isGridOptional;
  const grid = scope.isGridAbsent ? singleCell() : findings.read(gridSchema(scope), data.grid, ["grid"]);
  if (data.grid === undefined && model && !grid)
    findings.add(new Mistake("is missing. Such as { cells: [100, 50], size: [1 km, 500 m] }."), ["grid"]);
  scope.grid = grid;
  const times = findings.read(timesSchema(kit), data.times, ["times"]);
  const parameters = model && findings.read(model.parameters(kit), withoutType(data.model), ["model"]);
  const settings = findings.read(methodSchema(kit), data.method, ["method"]);
  const asked = findings.read(outputsSchema(kit), data.outputs ?? {}, ["outputs"]);
  if (!grid || !model || !parameters) throw findings.error();

  const lattice = latticeOf(grid);
  const sampler = new InputSampler(parameters, "model", medianDraws, lattice);
  const typical = findings.attempt(() => sampler.sample(0), ["model"]);
  const mistakes = typical ? (model.check?.(typical) ?? []) : [];
  for (const mistake of mistakes) findings.add(mistake, ["model"]);
  if (!typical || mistakes.length > 0) throw findings.error();

  const uncertain = sampler.uncertain.map((path) => path.slice("model.".length));
  const setup =
    settings &&
    findings.attempt(() => methodNamed(settings.type).prepare(settings, model, typical, uncertain), ["model"]);
  if (settings) findings.attempt(() => checkEnsembles(scope, sampler.finite, settings.realizations), ["method"]);
  const thresholds = asked && findings.attempt(() => readThresholds(scope, grid, model, typical, asked), ["outputs"]);
  if (!header || !times || !settings || !asked || !thresholds || findings.any) throw findings.error();

  const study: Study = {
    name: header.name ?? source.defaultName,
    seed: header.seed ?? 1,
    units: scope.units,
    grid,
    times,
    model: model.name,
    outputs: model.outputs(typical),
    properties: propertiesOf(parameters, uncertain),
    wells: model.wells?.(typical) ?? [],
    probes: asked.probes,
    quantiles: asked.quantiles,
    ...thresholds,
    method: { type: settings.type, realizations: settings.realizations, maxFailures: settings.maxFailures, setup },
  };
  const [needed, available] = [memoryNeeded(study, 1), memoryAvailable()].map((bytes) => bytes / 1e9);
  if (needed > available) {
    findings.add(
      new Mistake(
        `is too large for memory: with ${times.length} times it needs about ${needed.toFixed(1)} GB, and there are ${available.toFixed(1)}. Use a coarser grid or fewer times.`,
      ),
      ["grid"],
    );
    throw findings.error();
  }
  if (uncertain.length === 0 && settings.realizations > 1)
    scope.warnings.add("No input is uncertain, so all realizations are the same.");
  const hashes = [...scope.files]
    .sort()
    .map((path) => [
      relative(folder, path).replaceAll("\\", "/"),
      createHash("sha256").update(readFileSync(path)).digest("hex"),
    ]);
  return {
    study,
    parameters,
    lattice,
    inputs: sampler.scalars.map(({ path, unit }) => ({ path, unit })),
    uncertain: sampler.uncertain,
    workflow: { ...data, name: study.name, seed: study.seed },
    files: Object.fromEntries(hashes),
    warnings: [...scope.warnings, ...sampler.notes],
  };
}

function propertiesOf(parameters: object, uncertain: readonly string[]): Study["properties"] {
  return Object.entries(parameters)
    .flatMap(([name, input]) =>
      input?.dimension && input.sampler !== "even" ? [{ name, dimension: input.dimension }] : [],
    )
    .sort((a, b) => Number(uncertain.includes(b.name)) - Number(uncertain.includes(a.name)))
    .slice(0, mostProperties);
}

function readThresholds(
  scope: Scope,
  grid: Grid,
  model: Model,
  typical: unknown,
  asked: Outputs,
): Pick<Study, "exceedance" | "footprint"> {
  const outputs = model.outputs(typical);
  const fields = Object.keys(outputs).filter((name) => outputs[name].kind === "field");
  const read = (field: string, value: unknown, path: (string | number)[]) => {
    try {
      const { dimension } = outputs[field];
      return readQuantity(
        scope.units,
        value,
        dimension === "fraction" ? { dimension, atLeast: 0, below: 1 } : { dimension },
      );
    } catch (error) {
      throw error instanceof Mistake ? new Mistake(error.message, path) : error;
    }
  };
  const exceedance: Record<string, number[]> = {};
  for (const [field, values] of asked.exceedance) {
    if (!fields.includes(field))
      throw new Mistake(`is not a field of ${model.name}. ${suggest(field, fields)}`, ["exceedance", field]);
    exceedance[field] = values.map((value, place) => read(field, value, ["exceedance", field, place]));
  }
  const foreign = (["footprint", "areaOfReview"] as const).find((key) => asked[key] !== undefined);
  if (foreign && !model.plume) throw new Mistake(`does not apply: ${model.name} has no plume. Remove it.`, [foreign]);
  const written = asked.footprint?.threshold;
  const threshold =
    model.plume && written !== undefined ? read(model.plume.field, written, ["footprint", "threshold"]) : undefined;
  const footprint = siteOf(scope, grid, model, typical, {
    ...asked.footprint,
    threshold,
    critical: asked.areaOfReview,
  });
  for (const front of [footprint, footprint?.review])
    if (front) exceedance[front.field] = [front.threshold, ...(exceedance[front.field] ?? [])];
  for (const field in exceedance) exceedance[field] = [...new Set(exceedance[field])].sort((a, b) => a - b);
  return { exceedance, footprint };
}
