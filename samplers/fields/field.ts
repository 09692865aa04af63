import { Kriging } from "../conditioning/kriging.js";
import { describeLimits, firstOutside, type Limits } from "../limits.js";
import type { CellInput, NumberInput, Realized, Sampler, SamplerContext } from "../sampler.js";
import type { Covariance } from "./covariance.js";
import { applyMarginal, gaussianScaleOf, type Marginal } from "./marginal.js";
import { sampleStandardField } from "./standard-field.js";

/** Measurements of a field's Gaussian quantity: its value, its logarithm or its normal score. */
export interface CellData {
  /** Active, and each at most once. */
  readonly cells: Int32Array;
  readonly values: Float64Array;
  /** Of the measurement errors; 0 for an exact datum. */
  readonly variances: Float64Array;
}

export interface FieldInput extends CellInput {
  readonly sampler: "field";
  readonly marginal: Marginal;
  readonly covariance: Covariance<NumberInput>;
  readonly condition?: CellData;
  /** `with` is the path of another cell property, below the root. */
  readonly correlation?: { readonly with: string; readonly coefficient: NumberInput };
  /** Values beyond these are set to them. */
  readonly min?: number;
  readonly max?: number;
  readonly limits: Limits;
}

export function sampleField(input: FieldInput, context: SamplerContext): Sampler<Float64Array> {
  const { min = -Infinity, max = Infinity, limits } = input;
  const { active } = context.lattice;
  const sampleMarginal = context.nested("", input.marginal);
  const sampleStandard = sampleGaussian(input, context);
  let marginal: Realized<Marginal>;
  const sampleShared = context.share("gaussian", (index) => {
    marginal = sampleMarginal(index);
    return sampleStandard(index, marginal);
  });
  const values = new Float64Array(active.length);
  return (index) => {
    const standard = sampleShared(index);
    applyMarginal(marginal, standard, values);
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

/**
 * The field's standard Gaussian Y = ρ·Y_other + √(1 − ρ²)·R, where R has the field's own covariance. Data condition R
 * alone, so Y follows its law given the other field's realization, and that field is left as it was.
 */
function sampleGaussian({ covariance, condition, correlation }: FieldInput, context: SamplerContext) {
  const { path, lattice } = context;
  const sampleOwn = sampleStandardField(covariance, context);
  if (!condition && !correlation) return (index: number) => sampleOwn(index).values;
  const sampleCoefficient = context.nested("correlation.coefficient", correlation?.coefficient ?? 0);
  const sampleOther = correlation && context.follow("gaussian", "correlation.with", correlation.with);
  const kriging = condition && new Kriging(condition.cells, condition.variances, context);
  const field = new Float64Array(lattice.active.length);

  return (index: number, marginal: Realized<Marginal>) => {
    const coefficient = sampleCoefficient(index);
    const ownShare = Math.sqrt(1 - coefficient ** 2);
    const other = sampleOther?.(index);
    const { values, embedding } = sampleOwn(index);
    field.set(values);
    if (other) {
      for (let cell = 0; cell < field.length; cell++) field[cell] = coefficient * other[cell] + ownShare * values[cell];
    }
    if (!condition || !kriging) return field;

    const { centre, spread } = gaussianScaleOf(marginal);
    const targets = condition.values.map((value, datum) => (value - centre(condition.cells[datum])) / spread);
    if (!targets.every(Number.isFinite) || ownShare === 0) {
      throw new RangeError(
        `${path}.condition cannot be met, since the field has no freedom at the data. It needs a spread above 0, a median above 0 if it is lognormal, and no correlation of 1 or -1.`,
      );
    }
    const errorScale = 1 / (spread * ownShare);
    kriging.condition(field, embedding, targets, errorScale, index, ownShare);
    if (!kriging.isPlausible(embedding, targets, errorScale)) {
      context.note(
        `${path}: the data vary far more than the field's spread and covariance allow, so it may overshoot between them and understate the uncertainty. Check their unit, fit the model with "plumecast variogram", or add a nugget or an error.`,
      );
    }
    return field;
  };
}
