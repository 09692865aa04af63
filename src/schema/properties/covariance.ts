import { type Covariance, covarianceTypes } from "../../../samplers/fields/covariance.js";
import type { NumberInput } from "../../../samplers/sampler.js";
import { choice, convert, either, list, object, type Schema, topic } from "../combinators.js";
import { uncertainNumber } from "../distributions.js";
import { Mistake } from "../problems.js";
import type { Scope } from "../scope.js";

export function covariance(scope: Scope): Schema<Covariance<NumberInput>> {
  return topic("covariance", () => covarianceKeys(scope));
}

function covarianceKeys({ units, grid }: Scope): Schema<Covariance<NumberInput>> {
  const length = uncertainNumber(units, { dimension: "length", above: 0 });
  const lengths = list(length, 1, 3);
  const scales = either(
    () => [length, lengths],
    (value) => (Array.isArray(value) ? lengths : length),
  ).optional();
  const angle = uncertainNumber(units, { dimension: "angle" }).optional();
  const written = object({
    type: choice(...covarianceTypes).describe(`Choose from: ${covarianceTypes.join(", ")}.`),
    integralScale: scales.describe("The area under the correlation curve: one length, or one for each axis."),
    practicalRange: scales.describe(
      "In place of integralScale: where correlation falls to 5 %, or to 0 for spherical.",
    ),
    azimuth: angle.describe("Of the first axis, clockwise from north. Without it, the axes are x, y and depth."),
    dip: angle.describe("Of the first axis, below the horizontal."),
    nugget: uncertainNumber(units, { dimension: "fraction", atLeast: 0, atMost: 1 })
      .optional()
      .describe("The share of the variance that has no correlation between cells."),
    smoothness: uncertainNumber(units, { dimension: "number", atLeast: 0.2, atMost: 10 })
      .optional()
      .describe("Of the matern type. 0.5 is the exponential model, and larger is smoother."),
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
