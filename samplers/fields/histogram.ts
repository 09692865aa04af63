import { countAtMost, interpolate } from "../../src/numerics/search.js";
import { normalCdf, normalQuantile } from "../../src/numerics/special.js";

/**
 * The normal-score transform of a set of samples (Deutsch and Journel, 1998). Between samples the value is linear in
 * the score. Beyond them it is linear in probability, and reaches `min` at 0 and `max` at 1.
 */
export interface Histogram {
  /** Rising, with ties repeated. */
  readonly values: Float64Array;
  /** Φ⁻¹ of the weight below each sample plus half its own. */
  readonly scores: Float64Array;
  readonly min: number;
  readonly max: number;
}

/** @param weights Positive, with any sum. */
export function histogramOf(
  samples: ArrayLike<number>,
  weights?: ArrayLike<number>,
  tails: { min?: number; max?: number } = {},
): Histogram {
  const weightOf = (sample: number) => weights?.[sample] ?? 1;
  const order = Int32Array.from({ length: samples.length }, (_, sample) => sample).sort(
    (a, b) => samples[a] - samples[b] || weightOf(a) - weightOf(b),
  );
  const total = order.reduce((sum, sample) => sum + weightOf(sample), 0);
  let below = 0;
  const scores = Float64Array.from(order, (sample) => {
    below += weightOf(sample);
    return normalQuantile((below - weightOf(sample) / 2) / total);
  });
  const values = Float64Array.from(order, (sample) => samples[sample]);
  return { values, scores, min: tails.min ?? values[0], max: tails.max ?? values[values.length - 1] };
}

export function valueAtScore({ values, scores, min, max }: Histogram, score: number): number {
  const last = values.length - 1;
  if (score < scores[0]) return min + ((values[0] - min) * normalCdf(score)) / normalCdf(scores[0]);
  if (score > scores[last]) return max - ((max - values[last]) * normalCdf(-score)) / normalCdf(-scores[last]);
  return interpolate(scores, values, score);
}

/** The inverse of `valueAtScore`. Tied samples get the score of their middle; a value beyond the tails, ±Infinity. */
export function scoreOfValue({ values, scores, min, max }: Histogram, value: number): number {
  const last = values.length - 1;
  if (value < values[0]) return normalQuantile((normalCdf(scores[0]) * (value - min)) / (values[0] - min));
  if (value > values[last]) return -normalQuantile((normalCdf(-scores[last]) * (max - value)) / (max - values[last]));
  const high = countAtMost(values, value) - 1;
  if (values[high - 1] !== value) return interpolate(values, scores, value);
  let low = 0;
  for (let above = high; low < above; ) {
    const middle = (low + above) >>> 1;
    if (values[middle] < value) low = middle + 1;
    else above = middle;
  }
  return normalQuantile((normalCdf(scores[low]) + normalCdf(scores[high])) / 2);
}

/** The normal score of each active cell's value among those of all active cells; 0 in the others. */
export function cellScores(values: Float64Array, active: Uint8Array): Float64Array {
  const histogram = histogramOf(values.filter((_, cell) => active[cell]));
  return values.map((value, cell) => (active[cell] ? scoreOfValue(histogram, value) : 0));
}

const shifts = 8;

/**
 * Cell declustering (Deutsch, 1989): each occupied square of the map has the same weight, which its samples share.
 * The weights are averaged over shifts of the squares, so that they depend little on where the edges fall.
 * @param places x and y [m]; `size` is a square's side [m].
 */
export function declusteringWeights(places: readonly (readonly number[])[], size: number): Float64Array {
  const weights = new Float64Array(places.length);
  for (let shift = 0; shift < shifts; shift++) {
    const along = (position: number) => Math.floor(position / size + (shift + 0.5) / shifts);
    const squares = places.map(([x, y]) => `${along(x)} ${along(y)}`);
    const counts = new Map<string, number>();
    for (const square of squares) counts.set(square, (counts.get(square) ?? 0) + 1);
    for (const [sample, square] of squares.entries())
      weights[sample] += 1 / (shifts * counts.size * (counts.get(square) ?? 1));
  }
  return weights;
}
