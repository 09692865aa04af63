/** Measurements gathered by the place that they measure. */
export interface Pools {
  /** Rising. */
  readonly places: Int32Array;
  /** For each measurement, the index of its place. */
  readonly poolOf: Int32Array;
  /** The error variance of each place's mean. */
  readonly variances: Float64Array;
  /** Each place's mean: of its exact measurements if it has any, and otherwise of all, weighted by 1 / variance. */
  mean(values: ArrayLike<number>): Float64Array;
}

export function poolByPlace(placeOf: Int32Array, variances: Float64Array): Pools {
  const places = Int32Array.from(new Set(placeOf)).sort();
  const indices = new Map(Array.from(places, (place, pool) => [place, pool]));
  const poolOf = placeOf.map((place) => indices.get(place) ?? 0);
  const exact = new Set(poolOf.filter((_, datum) => variances[datum] === 0));
  const weights = variances.map((variance, datum) =>
    exact.has(poolOf[datum]) ? Number(variance === 0) : 1 / variance,
  );
  const totals = new Float64Array(places.length);
  for (const [datum, pool] of poolOf.entries()) totals[pool] += weights[datum];
  return {
    places,
    poolOf,
    variances: totals.map((total, pool) => (exact.has(pool) ? 0 : 1 / total)),
    mean(values) {
      const means = new Float64Array(places.length);
      for (const [datum, pool] of poolOf.entries()) means[pool] += (weights[datum] / totals[pool]) * values[datum];
      return means;
    },
  };
}
