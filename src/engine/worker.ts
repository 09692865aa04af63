import { workerData } from "piscina";
import { importModule } from "../../samplers/module-files.js";
import type { Batch } from "../store/stage-record.js";
import type { Plan } from "../workflow/plan.js";
import { Realizer } from "./realizer.js";

export interface Task {
  readonly stage: number;
  readonly first: number;
  readonly size: number;
  /** In shared memory, so results come back without a copy. */
  readonly values: Float64Array;
}

export type TaskResult = Omit<Batch, "values"> & { readonly seconds: number };

const plan = workerData as Plan;
for (const file of plan.modules) await importModule(file);
const realizer = new Realizer(plan);

export default function runTask({ stage, first, size, values }: Task): TaskResult {
  const start = performance.now();
  return { ...realizer.run(stage, first, size, values), seconds: (performance.now() - start) / 1000 };
}
