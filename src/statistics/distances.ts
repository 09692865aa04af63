import { fillNormal } from "../numerics/random.js";
import { evenKnots, type Law } from "./law.js";

/** How far one distribution is from another. All but `kolmogorov` are in the quantity's unit. */
export interface Distances {
  mean: number;
  std: number;
  /** ∫|F − G| dx. */
  wasserstein: number;
  /** max |F − G|. */
  kolmogorov: number;
}

const intervals = 100;

/** A law's CDF at even steps over a range that holds it. */
export function tabulate(law: Law, low: number, high: number): number[] {
  return evenKnots(low, high, intervals).map((value) => law.cdf(value));
}

/** @param reference With its CDF from `tabulate(reference, low, high)`. */
export function distancesBetween(
  law: Law,
  reference: Law,
  referenceCdf: readonly number[],
  low: number,
  high: number,
): Distances {
  const gaps = tabulate(law, low, high).map((probability, knot) => probability - referenceCdf[knot]);
  return {
    mean: Math.abs(law.mean - reference.mean),
    std: Math.abs(law.std - reference.std),
    ...sizeOf(gaps, high - low),
  };
}

function sizeOf(gaps: readonly number[], range: number): Pick<Distances, "wasserstein" | "kolmogorov"> {
  let [sum, largest] = [0, 0];
  // At the top of the range both CDFs are 1, so the last interval takes the gap at its start.
  for (let knot = 0; knot + 1 < gaps.length; knot++) {
    sum += knot + 2 < gaps.length ? (Math.abs(gaps[knot]) + Math.abs(gaps[knot + 1])) / 2 : Math.abs(gaps[knot]);
    largest = Math.max(largest, Math.abs(gaps[knot]));
  }
  return { wasserstein: (sum * range) / intervals, kolmogorov: largest };
}

/**
 * One draw of the distances that sampling alone puts between an empirical law and the true one. The error of an
 * empirical CDF is B(F(x)) / √count, with B a Brownian bridge (Donsker), and the errors of the moments are its integrals.
 */
export function samplingDistances(law: Law, cdf: readonly number[], low: number, high: number, key: string): Distances {
  const steps = new Float64Array(cdf.length + 1);
  fillNormal(key, steps);
  let walk = 0;
  const path = cdf.map((probability, knot) => {
    walk += steps[knot] * Math.sqrt(Math.max(0, probability - (knot > 0 ? cdf[knot - 1] : 0)));
    return walk;
  });
  const gaps = path.map((value, knot) => (value - cdf[knot] * walk) / Math.sqrt(law.count));
  const width = (high - low) / intervals;
  let [meanError, varianceError] = [0, 0];
  gaps.forEach((gap, knot) => {
    meanError += gap * width;
    varianceError += 2 * (low + (knot + 0.5) * width - law.mean) * gap * width;
  });
  return {
    mean: Math.abs(meanError),
    std: law.std > 0 ? Math.min(law.std, Math.abs(varianceError) / (2 * law.std)) : 0,
    ...sizeOf(gaps, high - low),
  };
}
