import type { Plan } from "../workflow/plan.js";

/** What a valid workflow would run. */
export interface Validation {
  readonly name: string;
  readonly model: string;
  readonly method: string;
  readonly realizations: number;
  readonly cells: readonly number[];
  /** The paths of the inputs that vary between realizations. */
  readonly uncertain: readonly string[];
  readonly warnings: readonly string[];
}

export function validationOf({ study, uncertain, warnings }: Plan): Validation {
  return {
    name: study.name,
    model: study.model,
    method: study.method.type,
    realizations: study.method.realizations,
    cells: study.grid.shape,
    uncertain,
    warnings,
  };
}
