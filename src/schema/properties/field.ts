import { type Covariance, covarianceTypes } from "../../../samplers/fields/covariance.js";
import type { FieldInput } from "../../../samplers/fields/field.js";
import type { Marginal } from "../../../samplers/fields/marginal.js";
import { describeLimits } from "../../../samplers/limits.js";
import type { CellInput, NumberInput } from "../../../samplers/sampler.js";
import { normalCdf } from "../../numerics/special.js";
import { choice, convert, either, list, object, type Schema, variants } from "../combinators.js";
import { uncertainNumber } from "../distributions.js";
import { Mistake } from "../problems.js";
import { type Measure, quantity } from "../quantities.js";
import type { Scope } from "../scope.js";

export function covariance({ units, grid }: Scope): Schema<Covariance<NumberInput>> {
  const length = uncertainNumber(units, { dimension: "length", above: 0 });
  const scales = either((value) => (Array.isArray(value) ? list(length, 1, 3) : length)).optional();
  const angle = uncertainNumber(units, { dimension: "angle" }).optional();
  const written = object({
    type: choice(...covarianceTypes).describe(`Choose from: ${covarianceTypes.join(", ")}.`),
    integralScale: scales,
    practicalRange: scales,
    azimuth: angle,
    dip: angle,
    nugget: uncertainNumber(units, { dimension: "fraction", atLeast: 0, atMost: 1 }).optional(),
    smoothness: uncertainNumber(units, { dimension: "number", atLeast: 0.2, atMost: 10 }).optional(),
  });
  return convert(written, (model) => {
    const given = model.integralScale ?? model.practicalRange;
    if (given === undefined || (model.integralScale && model.practicalRange))
      throw new Mistake("needs one of integralScale and practicalRange, and not both.");
    if (Array.isArray(given) && given.length === 2 && grid && grid.shape[2] > 1) {
      throw new Mistake("has 2 entries, but the grid has layers. Add the vertical one.", [
        model.integralScale ? "integralScale" : "practicalRange",
      ]);
    }
    if ((model.type === "matern") !== (model.smoothness !== undefined)) {
      throw new Mistake(
        model.type === "matern"
          ? "is missing. 0.5 is the exponential model, and larger is smoother."
          : "applies to the matern type only.",
        ["smoothness"],
      );
    }
    return model;
  });
}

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
    min: bound,
    max: bound,
  };
  const written = variants("field", {
    gaussian: object({
      field: choice("gaussian"),
      mean: cells(measure),
      std: uncertainNumber(units, { dimension, atLeast: 0 }),
      ...common,
    }),
    lognormal: object({
      field: choice("lognormal"),
      median: cells({ atLeast: 0, ...measure }),
      sigmaLn: uncertainNumber(units, { dimension: "number", atLeast: 0, atMost: 10 }).describe(
        "The standard deviation of the natural logarithm.",
      ),
      ...common,
    }),
  });
  return convert(written, ({ covariance, min, max, ...marginal }) => {
    if (min !== undefined && max !== undefined && max <= min) throw new Mistake("must be above min.", ["max"]);
    const low = min === undefined ? (limits.above ?? limits.atLeast ?? -Infinity) : -Infinity;
    const high = max === undefined ? (limits.below ?? limits.atMost ?? Infinity) : Infinity;
    if (shareOutside(marginal, low, high) * (scope.grid?.active.length ?? 1) > 1e-4) {
      throw new Mistake(
        `must be ${describeLimits(limits)}, but this field would leave that range in some cells. Give it a min and max, at which its values are cut off.`,
      );
    }
    return { sampler: "field", marginal, covariance, min, max, limits };
  });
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
