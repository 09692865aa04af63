import type { LagClass } from "./variogram.js";

export interface VariogramFit {
  /** As a share of the sill. */
  readonly nugget: number;
  /** For each direction [m]. */
  readonly ranges: readonly number[];
  /** The weighted root mean square of γ_data / γ_model − 1. */
  readonly misfit: number;
}

/** Ranges are tried 1 % apart, from half the shortest distance to this many times the longest. */
const farthestRange = 10;

/**
 * Fits γ(h) = sill·[1 − (1 − nugget)·ρ(h / range)], with one range for each direction, by least squares with Cressie's
 * (1985) weights N / γ². Each direction counts the same, however many pairs it has. Given the nugget, the ranges are
 * independent, so a full search is cheap and cannot stop in a local minimum.
 * @param correlation ρ, of the distance in ranges.
 */
export function fitVariogram(
  directions: readonly (readonly LagClass[])[],
  sill: number,
  correlation: (distance: number) => number,
  leastNugget = 0,
): VariogramFit {
  const trials = directions.map((classes) => {
    const shortest = classes[0].distance / 2;
    const steps = Math.log((farthestRange * classes[classes.length - 1].distance) / shortest) / Math.log(1.01);
    return Array.from({ length: Math.ceil(steps) }, (_, step) => {
      const range = shortest * 1.01 ** step;
      return { range, correlations: classes.map(({ distance }) => correlation(distance / range)) };
    });
  });
  let best: VariogramFit = { nugget: 1, ranges: [], misfit: Infinity };
  for (let percent = Math.round(100 * leastNugget); percent < 100; percent++) {
    const nugget = percent / 100;
    const fits = directions.map((classes, direction) => {
      const total = classes.reduce((sum, { pairs }) => sum + pairs, 0);
      const errors = trials[direction].map(({ correlations }) =>
        classes.reduce((sum, { semivariance, pairs }, slot) => {
          const model = sill * (1 - (1 - nugget) * correlations[slot]);
          return sum + (pairs / total) * (semivariance / model - 1) ** 2;
        }, 0),
      );
      const trial = errors.reduce((least, error, at) => (error < errors[least] ? at : least), 0);
      return { range: trials[direction][trial].range, error: errors[trial] };
    });
    const misfit = Math.sqrt(fits.reduce((sum, { error }) => sum + error, 0) / fits.length);
    if (misfit < best.misfit) best = { nugget, ranges: fits.map(({ range }) => range), misfit };
  }
  return best;
}
