import { normalCdf, normalQuantile } from "../../src/numerics/special.js";
import { type Cholesky, rowStart } from "./cholesky.js";

/** Each trajectory forgets about half of what is left of the start. */
export const trajectoryCount = 20;
const mostBouncesPerVariable = 500;

/**
 * A draw from N(0, C) restricted to low < x < high, by exact Hamiltonian Monte Carlo (Pakman and Paninski, 2014).
 * A particle with a fresh velocity v ~ N(0, C) follows x·cos t + v·sin t for a quarter period, and bounces off the
 * bounds. Unlike a Gibbs sampler it moves all variables at once, so closely spaced data along a well do not stall it.
 * @param covariance The lower triangle of C, whose diagonal is 1; `factor` is its Cholesky factor.
 * @param noise `trajectoryCount` standard normal numbers for each variable.
 * @returns Undefined if the bounds leave so little room under C that the particle hardly moves.
 */
export function drawTruncatedNormal(
  covariance: Float64Array,
  factor: Cholesky,
  low: Float64Array,
  high: Float64Array,
  noise: Float64Array,
): Float64Array | undefined {
  const { size } = factor;
  const x = low.map((_, i) => normalQuantile((normalCdf(low[i]) + normalCdf(high[i])) / 2));
  for (let trajectory = 0; trajectory < trajectoryCount; trajectory++) {
    const v = factor.colour(noise.subarray(trajectory * size, (trajectory + 1) * size));
    const isComplete = travel(x, v, covariance, low, high);
    // The start is far rougher than a draw, so the first trajectories may be cut short; they still shed its energy.
    if (!isComplete && trajectory >= trajectoryCount / 4) return undefined;
  }
  return x;
}

/** Moves x for a quarter period. Time is kept as u = tan(t / 2), which needs no trigonometry. */
function travel(x: Float64Array, v: Float64Array, covariance: Float64Array, low: Float64Array, high: Float64Array) {
  const size = x.length;
  let left = 1;
  for (let bounce = 0; bounce < mostBouncesPerVariable * (size + 20); bounce++) {
    let u = left;
    let wall = -1;
    for (let i = 0; i < size; i++) {
      // Within the time u, a variable moves by less than this.
      const reach = 2 * u * (Math.abs(v[i]) + u * Math.abs(x[i]));
      if (x[i] + reach < high[i] && x[i] - reach > low[i]) continue;
      const hit = Math.min(timeToReach(x[i], v[i], high[i]), timeToReach(-x[i], -v[i], -low[i]));
      if (hit < u) {
        u = hit;
        wall = i;
      }
    }
    const cos = (1 - u * u) / (1 + u * u);
    const sin = (2 * u) / (1 + u * u);
    for (let i = 0; i < size; i++) {
      const position = x[i];
      x[i] = position * cos + v[i] * sin;
      v[i] = v[i] * cos - position * sin;
    }
    if (wall < 0) return true;
    // A mirror reflection in whitened coordinates is v − 2·v_wall·C[wall].
    const push = 2 * v[wall];
    let entry = rowStart(wall) | 0;
    for (let i = 0; i < size; entry += i < wall ? 1 : i + 1, i++) v[i] -= push * covariance[entry];
    left = (left - u) / (1 + left * u);
  }
  return false;
}

/** The first u at which x·cos t + v·sin t rises through `bound`: a root of (bound + x)·u² − 2v·u + (bound − x). */
function timeToReach(x: number, v: number, bound: number): number {
  if (bound === Infinity) return Infinity;
  const gap = Math.max(0, bound - x);
  const discriminant = v * v - (bound + x) * gap;
  if (discriminant < 0) return Infinity;
  if (v > 0) return gap / (v + Math.sqrt(discriminant));
  return bound + x < 0 ? (v - Math.sqrt(discriminant)) / (bound + x) : Infinity;
}
