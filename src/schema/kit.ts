import type { CellInput, NumberInput } from "../../samplers/sampler.js";
import { choice, convert, count, either, flag, list, object, type Schema, text, variants } from "./combinators.js";
import { uncertainNumber } from "./distributions.js";
import { cellProperty } from "./properties/cell-property.js";
import { type Measure, quantity } from "./quantities.js";
import type { Scope } from "./scope.js";

export type { Realized } from "../../samplers/sampler.js";

/**
 * What models and methods declare their parameters with. Each function gives a zod schema, so `.optional()`,
 * `.prefault(value)` and `.describe(text)` apply. The schemas check a workflow and yield SI values or inputs to sample.
 */
export function kitFor(scope: Scope) {
  return {
    scope,
    /** A number that is the same in every realization. */
    fixed: (measure: Measure): Schema<number> => quantity(scope.units, measure),
    /** A number or a distribution. */
    number: (measure: Measure): Schema<NumberInput> => uncertainNumber(scope.units, measure),
    /** A number, a distribution, a random field or an array. */
    cells: (measure: Measure): Schema<CellInput> => cellProperty(scope, measure),
    choice,
    convert,
    count,
    either,
    flag,
    list,
    object,
    text,
    variants,
  };
}

export type Kit = ReturnType<typeof kitFor>;
