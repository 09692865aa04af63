import { join } from "node:path";
import { compareEstimates, type QuantityErrors } from "../methods/comparison.js";
import { methods } from "../methods/registry.js";
import type { Study } from "../methods/study.js";
import { InputError, suggest } from "../schema/problems.js";
import { asJson, writeJson } from "../store/files.js";
import { checkFolder, claimFolder, defaultFolder, formatVersion, writeManifest } from "../store/manifest.js";
import { readPlan } from "../workflow/plan.js";
import type { Workflow } from "../workflow/source.js";
import { claimOf, type FinishedRun, type RunOptions, runPlan } from "./run.js";

export interface CompareOptions extends Omit<RunOptions, "method"> {
  /** By default frost, gfrost and monte-carlo. The reference is monte-carlo, or else the last one. */
  readonly methods?: readonly string[];
}

/** In SI. summary.json in the comparison's folder holds all of it but `folder` and `cost`, which depend on the machine. */
export interface Comparison {
  readonly formatVersion: number;
  readonly name: string;
  readonly reference: string;
  readonly realizations: number;
  readonly quantities: readonly QuantityErrors[];
  readonly warnings: readonly string[];
  /** It holds a run's folder for each method, under the method's name. */
  readonly folder: string;
  readonly cost: Readonly<Record<string, { readonly cpuSeconds: number; readonly speedUp: number }>>;
}

/** Runs several methods on the same realizations, one after another so that each has the machine to itself. */
export async function compareMethods(
  workflow: Workflow,
  options: CompareOptions,
): Promise<{ comparison: Comparison; study: Study; reference: FinishedRun }> {
  const known = methods.map(({ name }) => name);
  const names = [...new Set(options.methods ?? ["frost", "gfrost", "monte-carlo"])];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`--methods has "${unknown}", which is not a method. ${suggest(unknown, known)}`);
  if (names.length < 2) throw new InputError("--methods needs at least two methods, such as frost,monte-carlo.");
  const referenceName = names.includes("monte-carlo") ? "monte-carlo" : names[names.length - 1];
  const plans = new Map(names.map((method) => [method, readPlan(workflow, { ...options, method })]));
  const [first] = plans.values();
  const { study } = first;
  const folder = options.out ?? defaultFolder(study.name, "-compare");
  const force = options.force ?? false;
  for (const [name, plan] of plans) checkFolder(join(folder, name), claimOf(plan), force);
  const claim = {
    ...claimOf(first),
    format: "plumecast-comparison",
    workflow: { ...first.workflow, method: undefined },
    files: ["summary.json"],
  } as const;
  const manifest = claimFolder(folder, claim, force);

  const start = performance.now();
  const runs = new Map<string, FinishedRun>();
  for (const [name, plan] of plans) runs.set(name, await runPlan(plan, { ...options, out: join(folder, name) }));
  const reference = runs.get(referenceName) as FinishedRun;
  const others = new Map(
    [...runs].flatMap(([name, run]) => (run === reference ? [] : [[name, run.estimate] as const])),
  );
  const summary = asJson({
    formatVersion,
    name: study.name,
    reference: referenceName,
    realizations: study.method.realizations,
    quantities: compareEstimates(study, reference.estimate, others),
    // FROST's own warnings ask for the comparison that this is.
    warnings: [
      ...new Set(
        [...runs.values()].flatMap((run) =>
          run.summary.warnings.map((warning) => warning.replace(/ Measure the effect with .*/, "")),
        ),
      ),
    ],
  });
  writeJson(join(folder, "summary.json"), summary);
  manifest.status = "complete";
  manifest.timings = {
    ...manifest.timings,
    wallSeconds: manifest.timings.wallSeconds + (performance.now() - start) / 1e3,
    cpuSeconds: [...runs.values()].reduce((sum, run) => sum + run.cpuSeconds, 0),
  };
  writeManifest(folder, manifest);
  const cost = Object.fromEntries(
    [...runs].map(([name, { cpuSeconds }]) => [name, { cpuSeconds, speedUp: reference.cpuSeconds / cpuSeconds }]),
  );
  return { comparison: { ...summary, folder, cost }, study, reference };
}
