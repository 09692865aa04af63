// The library: what the command does, as functions. All numbers in and out of results are in SI.
import { type CompareOptions, type Comparison, compareMethods } from "./engine/compare.js";
import { type RunOptions, runPlan } from "./engine/run.js";
import { type Validation, validationOf } from "./engine/validation.js";
import { type Answer, answer, openRun, type QueryOptions } from "./store/query.js";
import type { Summary } from "./store/summary.js";
import type { Overrides } from "./workflow/overrides.js";
import { readPlan } from "./workflow/plan.js";
import type { Workflow } from "./workflow/source.js";

export { type Progress, RunError } from "./engine/run.js";
export { InputError } from "./schema/problems.js";
export type { Statistics } from "./store/summary.js";
export type { Answer, CompareOptions, Comparison, Overrides, QueryOptions, RunOptions, Summary, Validation, Workflow };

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
