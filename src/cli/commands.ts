import { compareMethods } from "../engine/compare.js";
import { type RunOptions, runPlan } from "../engine/run.js";
import { runSingle } from "../engine/single.js";
import { validationOf } from "../engine/validation.js";
import { formatNumber } from "../schema/units.js";
import { answer, openRun, type QueryOptions } from "../store/query.js";
import { importModulesOf } from "../workflow/modules.js";
import { parseAssignments } from "../workflow/overrides.js";
import { loadPlan } from "../workflow/plan.js";
import { describeValidation } from "./everyday/validation-text.js";
import { interruption } from "./exit.js";
import { progressPrinter } from "./progress.js";
import { describeAnswer, describeComparison, describeRun } from "./results-text.js";
import { paragraphs, printable, table, warningLines } from "./text.js";

type Flags = Omit<RunOptions, "set"> & { set?: string[]; json?: boolean };

function print({ json }: { json?: boolean }, data: unknown, text: () => string): void {
  console.log(json ? JSON.stringify(data, undefined, 2) : printable(text()));
}

function optionsOf(flags: Flags): RunOptions {
  return {
    ...flags,
    set: parseAssignments(flags.set ?? []),
    onProgress: progressPrinter(),
    onNotice: (message) => console.error(printable(message)),
  };
}

export async function run(workflow: string, flags: Flags & { only?: number }): Promise<void> {
  const options = optionsOf(flags);
  const plan = await loadPlan(workflow, options);
  if (flags.only !== undefined) {
    const single = runSingle(plan, flags.only);
    const rows = Object.entries({ ...single.inputs, ...single.outputs }).map(([heading, value]) => [
      heading,
      formatNumber(value, 6),
    ]);
    print(flags, single, () =>
      paragraphs(
        `${plan.study.name}: realization ${single.index} of the full model, in SI`,
        table(rows, 1),
        warningLines(single.warnings),
      ),
    );
    return;
  }
  const finished = await runPlan(plan, { ...options, signal: interruption() });
  print(flags, { ...finished.summary, folder: finished.folder }, () => describeRun(plan.study, finished));
}

export async function compare(workflow: string, flags: Flags & { methods?: string[] }): Promise<void> {
  const options = optionsOf(flags);
  await importModulesOf(workflow, options);
  const { comparison, study, reference } = await compareMethods(workflow, {
    ...options,
    methods: flags.methods,
    signal: interruption(),
  });
  print(flags, comparison, () => describeComparison(study, reference.estimate, comparison));
}

export function query(folder: string, quantity: string, flags: QueryOptions & { json?: boolean }): void {
  const checkpoint = openRun(folder);
  const estimate = checkpoint.estimate();
  const result = answer(checkpoint, estimate, quantity, flags);
  print(flags, result, () =>
    describeAnswer(
      checkpoint.state.study,
      estimate,
      result,
      flags.probe ?? flags.at?.map((value) => String(value).trim()).join(", "),
    ),
  );
}

export async function validate(workflow: string, flags: Flags & { timing?: number }): Promise<void> {
  const plan = await loadPlan(workflow, optionsOf(flags));
  const result = await validationOf(plan, { timingSeconds: flags.timing });
  print(flags, result, () => describeValidation(plan.study.units, result));
}
