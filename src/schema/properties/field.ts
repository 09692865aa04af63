import type { FieldInput } from "../../../samplers/fields/field.js";
import type { Marginal } from "../../../samplers/fields/marginal.js";
import { describeLimits } from "../../../samplers/limits.js";
import type { CellInput } from "../../../samplers/sampler.js";
import { normalCdf } from "../../numerics/special.js";
import { choice, convert, object, type Schema, text, topic, variants } from "../combinators.js";
import { uncertainNumber } from "../distributions.js";
import { Mistake } from "../problems.js";
import { type Measure, quantity } from "../quantities.js";
import { cellData } from "../samples/cell-data.js";
import { type HistogramSamples, histogramFor, histogramSamples } from "../samples/histogram.js";
import { type Measurement, measurements } from "../samples/measurements.js";
import type { Samples } from "../samples/placing.js";
import type { Scope } from "../scope.js";
import { covariance } from "./covariance.js";

/** A random field. `cells` reads any cell property, so a field's median can itself be an array or a field. */
export function field(
  scope: Scope,
  measure: Measure,
  cells: (measure: Measure) => Schema<CellInput>,
): Schema<FieldInput> {
  const { dimension, ...limits } = measure;
  const { units } = scope;
  const bound = quantity(units, measure).optional();
  const common = {
    covariance: covariance(scope).describe("Such as { type: exponential, practicalRange: 1 km }."),
    condition: topic("measurements", () => measurements(scope, measure), dimension)
      .optional()
      .describe("Data that every realization honours."),
    correlation: object({
      with: text.describe("The key of another cell property, such as permeability."),
      coefficient: uncertainNumber(units, { dimension: "number", atLeast: -1, atMost: 1 }).describe(
        "Between the two, on their Gaussian scales.",
      ),
    })
      .optional()
      .describe("Ties this field to another property."),
    min: bound.describe("Lower values are set to this."),
    max: bound.describe("Higher values are set to this."),
  };
  const written = variants("field", {
    gaussian: object({
      field: choice("gaussian"),
      mean: cells(measure).describe("The value is mean + std·Y, for a standard Gaussian field Y."),
      std: uncertainNumber(units, { dimension, atLeast: 0 }).describe("The standard deviation."),
      ...common,
    }),
    lognormal: object({
      field: choice("lognormal"),
      median: cells({ atLeast: 0, ...measure }).describe(
        "The value is median·exp(sigmaLn·Y), for a standard Gaussian field Y.",
      ),
      sigmaLn: uncertainNumber(units, { dimension: "number", atLeast: 0, atMost: 10 }).describe(
        "The standard deviation of the natural logarithm.",
      ),
      ...common,
    }),
    "normal-score": object({
      field: choice("normal-score"),
      histogram: topic("histogram", () => histogramSamples(scope, measure))
        .optional()
        .describe("The samples whose histogram the field takes. By default, those of condition."),
      decluster: quantity(units, { dimension: "length", above: 0 })
        .optional()
        .describe("The side of the squares that get equal weight in the histogram."),
      ...common,
    }),
  });
  return convert(written, ({ covariance, condition, correlation, min, max, ...law }): FieldInput => {
    if (min !== undefined && max !== undefined && max <= min) throw new Mistake("must be above min.", ["max"]);
    const marginal: Marginal =
      law.field === "normal-score"
        ? {
            field: law.field,
            histogram: histogramFor(scope, law.histogram ?? samplesOf(condition), law.decluster, { min, max }),
          }
        : law;
    const low = min === undefined ? (limits.above ?? limits.atLeast ?? -Infinity) : -Infinity;
    const high = max === undefined ? (limits.below ?? limits.atMost ?? Infinity) : Infinity;
    if (shareOutside(marginal, low, high) * (scope.grid?.active.length ?? 1) > 1e-4) {
      throw new Mistake(
        `must be ${describeLimits(limits)}, but this field would leave that range in some cells. Give it a min and max, at which its values are cut off.`,
      );
    }
    const input: FieldInput = { sampler: "field", marginal, covariance, correlation, min, max, limits };
    if (!condition || !scope.grid) return input;
    try {
      return { ...input, condition: cellData(scope, scope.grid, condition, marginal, { min, max }) };
    } catch (error) {
      throw error instanceof Mistake ? new Mistake(error.message, ["condition"]) : error;
    }
  });
}

/** Data outside the grid condition nothing, but they count in the histogram. */
function samplesOf(condition: Samples<Measurement> | undefined): HistogramSamples {
  if (!condition)
    throw new Mistake("needs data. Give it a condition or a histogram, such as { file: cores.csv, column: perm }.");
  const { title, items } = condition;
  return { title, values: items.map(({ value }) => value), places: () => items.map(({ place }) => place) };
}

/** The chance that one cell is out of range, where the field's parameters are plain numbers; otherwise 0. */
function shareOutside(marginal: Marginal, low: number, high: number): number {
  if (marginal.field === "normal-score") return 0;
  const [centre, spread] =
    marginal.field === "gaussian" ? [marginal.mean, marginal.std] : [marginal.median, marginal.sigmaLn];
  if (!("value" in centre) || typeof centre.value !== "number" || typeof spread !== "number" || spread === 0) return 0;
  const scale =
    marginal.field === "gaussian" ? (value: number) => value : (value: number) => Math.log(Math.max(0, value));
  return (
    normalCdf((scale(low) - scale(centre.value)) / spread) + normalCdf((scale(centre.value) - scale(high)) / spread) ||
    0
  );
}
