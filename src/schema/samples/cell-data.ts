// From measurements to what kriging takes: one datum for each cell, on the scale on which the field is Gaussian.
import { mostDataCells } from "../../../samplers/conditioning/kriging.js";
import { poolByPlace } from "../../../samplers/conditioning/pooling.js";
import type { CellData } from "../../../samplers/fields/field.js";
import { scoreOfValue } from "../../../samplers/fields/histogram.js";
import type { Marginal } from "../../../samplers/fields/marginal.js";
import type { Grid } from "../../flow/grid/grid.js";
import { Mistake } from "../problems.js";
import type { Scope } from "../scope.js";
import type { Measurement } from "./measurements.js";
import { placeSamples, type Samples } from "./placing.js";

export function cellData(
  scope: Scope,
  grid: Grid,
  samples: Samples<Measurement>,
  marginal: Marginal,
  { min = -Infinity, max = Infinity }: { min?: number; max?: number },
): CellData {
  const placed = placeSamples(scope, grid, samples);
  const data = placed.map((datum) => {
    const refuse = (problem: string) =>
      new Mistake(`has a datum (${samples.title}, ${samples.counted} ${datum.number}) ${problem}`);
    if (datum.value < min || datum.value > max)
      throw refuse("beyond the field's min or max, so no realization could honour it. Widen them.");
    const gaussian = onGaussianScale(datum, marginal);
    if (Number.isFinite(gaussian.value)) return gaussian;
    throw refuse(
      marginal.field === "lognormal"
        ? "of 0 or less, which has no logarithm. Put a small value in its place, or list it under noData."
        : "beyond the histogram. Give the field a min and max that lie outside all data.",
    );
  });
  const pools = poolByPlace(
    Int32Array.from(placed, ({ cell }) => cell),
    Float64Array.from(data, ({ error }) => error ** 2),
  );
  if (pools.places.length > mostDataCells) {
    throw new Mistake(
      `has data in ${pools.places.length} cells, but the limit is ${mostDataCells}. Select rows with "where", or use a coarser grid.`,
    );
  }
  const values = pools.mean(data.map(({ value }) => value));
  const isAltered = (pool: number, datum: number) =>
    data[datum].error === 0 && Math.abs(data[datum].value - values[pool]) > 1e-9 * Math.abs(values[pool]);
  const mixed = new Set(pools.poolOf.filter(isAltered)).size;
  if (mixed > 0) {
    const mean = { gaussian: "mean", lognormal: "geometric mean", "normal-score": "mean normal score" }[marginal.field];
    scope.warnings.add(
      `${samples.title}: exact data differ within ${mixed} of their ${values.length} cells, which take their ${mean}.`,
    );
  }
  return { cells: pools.places, values, variances: pools.variances };
}

/** An error passes through the transform by its slope, which holds while the error is small beside the value's spread. */
function onGaussianScale({ value, error = 0, errorLn }: Measurement, marginal: Marginal) {
  const absolute = errorLn === undefined ? error : errorLn * Math.abs(value);
  if (marginal.field === "gaussian") return { value, error: absolute };
  // A lognormal variable with the coefficient of variation c has σ_ln² = ln(1 + c²).
  if (marginal.field === "lognormal")
    return { value: Math.log(value), error: errorLn ?? Math.sqrt(Math.log1p((error / value) ** 2)) };
  const { histogram } = marginal;
  const score = (of: number) => scoreOfValue(histogram, of);
  const { values } = histogram;
  // The secant stays between the outermost samples, beyond which scores run to infinity.
  const [least, most] = [values[0], values[values.length - 1]];
  const middle = Math.min(most, Math.max(least, value));
  const [low, high] = [Math.max(least, middle - absolute), Math.min(most, middle + absolute)];
  return { value: score(value), error: high > low ? (absolute * (score(high) - score(low))) / (high - low) : 0 };
}
