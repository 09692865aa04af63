import { join } from "node:path";
import { type Comparison, compareEstimates, costsOf } from "../methods/comparison.js";
import { methods } from "../methods/registry.js";
import type { Study } from "../methods/study.js";
import { comparisonReport } from "../report/index.js";
import { InputError, suggest } from "../schema/problems.js";
import { asJson, writeAtomically, writeJson } from "../store/files.js";
import { checkFolder, claimFolder, defaultFolder, formatVersion, writeManifest } from "../store/manifest.js";
import { readPlan } from "../workflow/plan.js";
import type { Workflow } from "../workflow/source.js";
import { reportFile } from "./reports.js";
import { claimOf, type FinishedRun, type RunOptions, runPlan } from "./run.js";

export interface CompareOptions extends Omit<RunOptions, "method"> {
  /** By default frost, gfrost and monte-carlo. The reference is monte-carlo, or else the last one. */
  readonly methods?: readonly string[];
}

export type { Comparison };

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
    files: ["summary.json", reportFile],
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
  const cost = costsOf(new Map([...runs].map(([name, run]) => [name, run.manifest.timings.cpuSeconds])), referenceName);
  const comparison = { ...summary, folder, cost };
  const figures = [...[...runs.values()].filter((run) => run !== reference), reference].map((run) => run.figures);
  writeAtomically(join(folder, reportFile), [
    comparisonReport(study, reference.manifest, comparison, reference.estimate, figures),
  ]);
  manifest.status = "complete";
  manifest.timings = {
    ...manifest.timings,
    wallSeconds: manifest.timings.wallSeconds + (performance.now() - start) / 1e3,
    cpuSeconds: [...runs.values()].reduce((sum, run) => sum + run.manifest.timings.cpuSeconds, 0),
  };
  writeManifest(folder, manifest);
  return { comparison, study, reference };
}
