// The library: what the command does, as functions. All numbers in and out of a run are in SI.
import { type CompareOptions, type Comparison, compareMethods } from "./engine/compare.js";
import { type RunOptions, runPlan } from "./engine/run.js";
import { type Validation, validationOf } from "./engine/validation.js";
import { FormatError } from "./formats/format-error.js";
import { type Inspection, type InspectOptions, inspectFile } from "./formats/inspect.js";
import { InputError } from "./schema/problems.js";
import { type Variogram, type VariogramOptions, variogramOf } from "./schema/variogram/index.js";
import { type Answer, answer, openRun, type QueryOptions } from "./store/query.js";
import type { Summary } from "./store/summary.js";
import type { Overrides } from "./workflow/overrides.js";
import { readPlan } from "./workflow/plan.js";
import type { Workflow } from "./workflow/source.js";

export { type Progress, RunError } from "./engine/run.js";
export type { Statistics } from "./store/summary.js";
export type {
  Answer,
  CompareOptions,
  Comparison,
  Inspection,
  InspectOptions,
  Overrides,
  QueryOptions,
  RunOptions,
  Summary,
  Validation,
  Variogram,
  VariogramOptions,
  Workflow,
};
export { InputError };

/**
 * Checks a workflow and its data files without running it.
 * @throws InputError with every mistake found.
 */
export async function validate(workflow: Workflow, overrides: Overrides = {}): Promise<Validation> {
  return validationOf(readPlan(workflow, overrides));
}

/**
 * Runs a workflow into a folder, or carries on from what that holds.
 * @throws InputError before any work, or RunError if too many realizations fail.
 */
export async function run(workflow: Workflow, options: RunOptions = {}): Promise<{ folder: string; summary: Summary }> {
  const { folder, summary } = await runPlan(readPlan(workflow, options), options);
  return { folder, summary };
}

/** Runs several methods on the same realizations, and measures their errors and costs. */
export async function compare(workflow: Workflow, options: CompareOptions = {}): Promise<Comparison> {
  return (await compareMethods(workflow, options)).comparison;
}

/** The distribution of one quantity in a run's folder. */
export async function query(folder: string, quantity: string, options: QueryOptions = {}): Promise<Answer> {
  const checkpoint = openRun(folder);
  return answer(checkpoint, checkpoint.estimate(), quantity, options);
}

/**
 * What a data file holds, in its own units.
 * @throws InputError if it cannot be read.
 */
export async function inspect(file: string, options: InspectOptions = {}): Promise<Inspection> {
  try {
    return inspectFile(file, options);
  } catch (error) {
    throw error instanceof FormatError ? new InputError(error.message) : error;
  }
}

/** The experimental variogram of a table's column, a model fitted to it, and that model as a workflow's field. */
export async function variogram(table: string, options: VariogramOptions): Promise<Variogram> {
  return variogramOf(table, options);
}
