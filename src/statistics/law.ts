import { mean, quantileSorted, sampleStandardDeviation } from "simple-statistics";
import { countAtMost, interpolate } from "../numerics/search.js";

export interface Moments {
  /** Realizations behind the estimate. */
  readonly count: number;
  /** NaN where undefined: if an event never happens in some realization, or for the spread of a single one. */
  readonly mean: number;
  readonly std: number;
  /** Of the mean, from sampling. */
  readonly standardError: number;
}

export interface PointMass {
  readonly value: number;
  readonly probability: number;
}

/** The estimated distribution of one number. An event that never happens has the value Infinity. */
export interface Law extends Moments {
  /** P(X ≤ value). */
  cdf(value: number): number;
  quantile(level: number): number;
  /** Rising finite values at which the CDF is worth tabulating, from the least to the greatest. */
  knots(): number[];
  pointMasses(): PointMass[];
}

export function moments(count: number, average: number, std: number): Moments {
  return { count, mean: average, std, standardError: std / Math.sqrt(count) };
}

/** `intervals + 1` evenly spaced values; one if the range is empty. */
export function evenKnots(low: number, high: number, intervals: number): number[] {
  if (!(high > low)) return Number.isFinite(low) ? [low] : [];
  return Array.from({ length: intervals + 1 }, (_, step) =>
    step === intervals ? high : low + ((high - low) * step) / intervals,
  );
}

/** The empirical law of values that are all at hand. */
export function sampleLaw(values: Float64Array): Law {
  const sorted = Array.from(values.toSorted());
  const count = sorted.length;
  const finite = countAtMost(sorted, Number.MAX_VALUE);
  const isConstant = sorted[0] === sorted[count - 1];
  const average = finite < count ? Number.NaN : isConstant ? sorted[0] : mean(sorted);
  const std = finite < count || count < 2 ? Number.NaN : isConstant ? 0 : sampleStandardDeviation(sorted);
  const cdf = (value: number) => countAtMost(sorted, value) / count;
  return {
    ...moments(count, average, std),
    cdf,
    quantile: (level) =>
      level * (count - 1) > finite - 1
        ? Infinity
        : quantileSorted(finite < count ? sorted.with(finite, sorted[finite - 1]) : sorted, level),
    knots: () =>
      [
        ...new Set(evenKnots(0, finite - 1, Math.min(finite - 1, 1000)).map((place) => sorted[Math.round(place)])),
      ].filter(Number.isFinite),
    pointMasses: () =>
      [...new Set([sorted[0], sorted[finite - 1]])]
        .map((value) => ({ value, probability: (sorted.lastIndexOf(value) - sorted.indexOf(value) + 1) / count }))
        .filter(({ value, probability }) => Number.isFinite(value) && (probability > 1 / count || count === 1)),
  };
}

/** A CDF that is linear between knots. A repeated value is a jump, and what the last probability lacks lies at Infinity. */
export class PiecewiseLaw implements Law {
  readonly count: number;
  readonly mean: number;
  readonly std: number;
  readonly standardError: number;

  /** @param probabilities Start at 0. Both arrays are empty if no value is finite. */
  constructor(
    readonly values: readonly number[],
    readonly probabilities: readonly number[],
    { count, mean: average, std, standardError }: Moments,
  ) {
    this.count = count;
    this.mean = average;
    this.std = std;
    this.standardError = standardError;
  }

  cdf(value: number): number {
    return this.values.length === 0 ? 0 : interpolate(this.values, this.probabilities, value);
  }

  quantile(level: number): number {
    const { values, probabilities } = this;
    // The first knot that reaches the level, so that a flat stretch yields its lower end.
    const reached = Math.max(1, countAtMost(probabilities, level - 1e-12));
    if (reached >= values.length) return Infinity;
    const share = (level - probabilities[reached - 1]) / (probabilities[reached] - probabilities[reached - 1] || 1);
    return values[reached - 1] + Math.min(1, share) * (values[reached] - values[reached - 1]);
  }

  knots(): number[] {
    return [...new Set(this.values)];
  }

  pointMasses(): PointMass[] {
    const { values, probabilities, count } = this;
    return [...new Set(values.length === 0 ? [] : [values[0], values[values.length - 1]])]
      .map((value) => ({
        value,
        probability: probabilities[values.lastIndexOf(value)] - probabilities[values.indexOf(value)],
      }))
      .filter(({ probability }) => probability > 1.5 / count || probability === 1);
  }
}
