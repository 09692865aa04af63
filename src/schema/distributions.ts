import type { DistributionInput } from "../../samplers/basic.js";
import { type Distribution, fromNormal, probabilityAtMost, quantileOf } from "../../samplers/distributions.js";
import { isWithin } from "../../samplers/limits.js";
import type { NumberInput } from "../../samplers/sampler.js";
import { fillNormal } from "../numerics/random.js";
import { choice, convert, either, isMapping, list, object, type Schema, variants } from "./combinators.js";
import { Mistake } from "./problems.js";
import { describeRange, type Measure, quantity } from "./quantities.js";
import { siUnit, type UnitSystem } from "./units.js";

/** A tail this thin may lie out of range; a draw from it fails its realization. */
const negligible = 1e-7;

/** A number, or a distribution of numbers. */
export function uncertainNumber(units: UnitSystem, measure: Measure): Schema<NumberInput> {
  const { dimension, ...limits } = measure;
  const drawn = () =>
    convert(distribution(units, measure), (law): DistributionInput => {
      if (![negligible, 1 - negligible].every((level) => isWithin(quantileOf(law, level), limits))) {
        throw new Mistake(
          `must be ${describeRange(measure)}, but this distribution can draw other values. Narrow it, or bound it with min and max.`,
        );
      }
      return { sampler: "distribution", law, limits, unit: siUnit(units, dimension) };
    });
  return either((value) => (isMapping(value) ? drawn() : quantity(units, measure)));
}

/** Draws for looking ahead at what an input can be. They depend on `key` alone, and no realization uses them. */
export function trialDraws(input: NumberInput, key: string, count: number): Float64Array {
  const draws = new Float64Array(count);
  if (typeof input === "number") return draws.fill(input);
  fillNormal(`trial/${key}`, draws);
  return draws.map((normal) => fromNormal((input as DistributionInput).law, normal));
}

function distribution(units: UnitSystem, measure: Measure): Schema<Distribution> {
  const { dimension } = measure;
  const any = quantity(units, { dimension });
  const isTemperature = dimension === "temperature";
  // A std of 5 degC is 5 K, not 278.15 K.
  const spread = quantity(units, { dimension: isTemperature ? "temperatureDifference" : dimension, above: 0 });
  const logarithmic = convert(quantity(units, { dimension, above: 0 }), (value) => {
    if (!isTemperature) return value;
    throw new Mistake("is a temperature, whose logarithm depends on the scale. Use a normal or uniform distribution.");
  });
  const shapeNumber = quantity(units, { dimension: "number", above: 0 });
  const bounds = { min: any.optional(), max: any.optional() };
  const bounded = <Law extends Distribution>({
    min,
    max,
    ...law
  }: Law & { min?: number; max?: number }): Distribution =>
    min === undefined && max === undefined ? (law as unknown as Law) : truncated(law as unknown as Law, min, max);
  return variants("distribution", {
    uniform: convert(object({ distribution: choice("uniform"), min: any, max: any }), ordered),
    "log-uniform": convert(
      object({ distribution: choice("log-uniform"), min: logarithmic, max: logarithmic }),
      ordered,
    ),
    normal: convert(object({ distribution: choice("normal"), mean: any, std: spread, ...bounds }), bounded),
    lognormal: convert(
      object({ distribution: choice("lognormal"), median: logarithmic, sigmaLn: shapeNumber, ...bounds }),
      bounded,
    ),
    triangular: convert(object({ distribution: choice("triangular"), min: any, mode: any, max: any }), (law) => {
      ordered(law);
      if (law.mode < law.min || law.mode > law.max) throw new Mistake("must lie between min and max.", ["mode"]);
      return law;
    }),
    beta: convert(
      object({
        distribution: choice("beta"),
        alpha: shapeNumber,
        beta: shapeNumber,
        min: any.prefault(0),
        max: any.prefault(1),
      }),
      ordered,
    ),
    truncated: convert(
      object({ distribution: choice("truncated"), of: either(() => distribution(units, measure)), ...bounds }),
      ({ of, min, max }) => {
        if (of.distribution === "discrete")
          throw new Mistake("is discrete. Leave the unwanted values out instead.", ["of"]);
        return truncated(of, min, max);
      },
    ),
    discrete: convert(
      object({
        distribution: choice("discrete"),
        values: list(quantity(units, measure), 1),
        weights: list(shapeNumber).optional(),
      }),
      ({ values, weights = values.map(() => 1) }): Distribution => {
        if (weights.length !== values.length)
          throw new Mistake(`has ${weights.length} entries, but there are ${values.length} values.`, ["weights"]);
        const total = weights.reduce((sum, weight) => sum + weight);
        const order = values.map((_, place) => place).sort((a, b) => values[a] - values[b]);
        return {
          distribution: "discrete",
          values: order.map((place) => values[place]),
          probabilities: order.map((place) => weights[place] / total),
        };
      },
    ),
  });
}

function ordered<Range extends { min: number; max: number }>(range: Range): Range {
  if (range.max <= range.min) throw new Mistake("must be above min.", ["max"]);
  return range;
}

function truncated(of: Distribution, min = -Infinity, max = Infinity): Distribution {
  ordered({ min, max });
  if (probabilityAtMost(of, max) - probabilityAtMost(of, min) < 1e-6) {
    throw new Mistake("has almost no probability between min and max. Check their units, or widen them.");
  }
  return { distribution: "truncated", of, min, max };
}
