import { describeLimits, firstOutside, type Limits } from "../limits.js";
import type { CellInput, NumberInput, Sampler, SamplerContext } from "../sampler.js";
import type { Covariance } from "./covariance.js";
import { sampleStandardField } from "./standard-field.js";

/** How a standard Gaussian field Y becomes the property. */
export type Marginal =
  /** mean + std·Y */
  | { readonly field: "gaussian"; readonly mean: CellInput; readonly std: NumberInput }
  /** median·exp(sigmaLn·Y) */
  | { readonly field: "lognormal"; readonly median: CellInput; readonly sigmaLn: NumberInput };

export interface FieldInput extends CellInput {
  readonly sampler: "field";
  readonly marginal: Marginal;
  readonly covariance: Covariance<NumberInput>;
  /** Values beyond these are set to them. */
  readonly min?: number;
  readonly max?: number;
  readonly limits: Limits;
}

export function sampleField(input: FieldInput, context: SamplerContext): Sampler<Float64Array> {
  const { min = -Infinity, max = Infinity, limits } = input;
  const { active } = context.lattice;
  const sampleMarginal = context.nested("", input.marginal);
  const sampleStandard = sampleStandardField(input.covariance, context);
  const values = new Float64Array(active.length);
  return (index) => {
    const marginal = sampleMarginal(index);
    const standard = sampleStandard(index);
    if (marginal.field === "gaussian") {
      const { mean, std } = marginal;
      for (let cell = 0; cell < values.length; cell++) values[cell] = mean[cell] + std * standard[cell];
    } else {
      const { median, sigmaLn } = marginal;
      for (let cell = 0; cell < values.length; cell++) values[cell] = median[cell] * Math.exp(sigmaLn * standard[cell]);
    }
    if (min > -Infinity || max < Infinity) {
      for (let cell = 0; cell < values.length; cell++) values[cell] = Math.min(max, Math.max(min, values[cell]));
    }
    const outside = firstOutside(values, limits, active);
    if (outside >= 0) {
      throw new RangeError(
        `${context.path} was drawn as ${values[outside]} in a cell, but must be ${describeLimits(limits)}. Give the field a min or max.`,
      );
    }
    return values;
  };
}
