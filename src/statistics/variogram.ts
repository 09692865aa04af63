// The experimental semivariogram (Matheron, 1963): γ(h) = Σ (v_i − v_j)² / 2N over the N pairs about h apart.

/** x east, y north, depth down [m]. */
export type Place = readonly number[];

export interface LagClass {
  /** The mean distance of its pairs [m]. */
  readonly distance: number;
  readonly semivariance: number;
  readonly pairs: number;
}

export interface Direction {
  /** Class k holds the distances within half a lag of k·lag [m]. */
  readonly lag: number;
  /** The distance of a pair along this direction, or NaN if the pair does not lie along it. */
  distance(east: number, north: number, down: number): number;
}

/** Pairs within the angle `tolerance` [rad] of the vertical. */
export function vertical(lag: number, tolerance: number): Direction {
  const slope = Math.tan(tolerance) ** 2;
  return {
    lag,
    distance: (east, north, down) => (east * east + north * north <= slope * down * down ? Math.abs(down) : Number.NaN),
  };
}

/**
 * Pairs whose depths differ by at most `band` [m]. An angle would not do: rock changes as much over a metre of depth as
 * over hundreds along a bed.
 * @param sector Without it, every bearing counts. Both angles are in radians, the azimuth clockwise from north.
 */
export function horizontal(lag: number, band: number, sector?: { azimuth: number; tolerance: number }): Direction {
  const { azimuth = 0, tolerance = Math.PI } = sector ?? {};
  const [sin, cos, least] = [Math.sin(azimuth), Math.cos(azimuth), Math.cos(tolerance)];
  return {
    lag,
    distance(east, north, down) {
      if (Math.abs(down) > band) return Number.NaN;
      const length = Math.sqrt(east * east + north * north);
      return Math.abs(east * sin + north * cos) >= least * length ? length : Number.NaN;
    },
  };
}

/** The classes up to `lags` lags that hold a pair. Samples at one place form no pair. The cost is n² / 2. */
export function experimentalVariogram(
  places: readonly Place[],
  values: ArrayLike<number>,
  direction: Direction,
  lags: number,
): LagClass[] {
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(places, (place) => place[axis]));
  const [distances, squares, pairs] = [0, 1, 2].map(() => new Float64Array(lags + 1));
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      const distance = direction.distance(x[i] - x[j], y[i] - y[j], z[i] - z[j]);
      if (!(distance > 0)) continue;
      const slot = Math.round(distance / direction.lag);
      if (slot > lags) continue;
      distances[slot] += distance;
      squares[slot] += (values[i] - values[j]) ** 2;
      pairs[slot]++;
    }
  }
  return Array.from(pairs, (count, slot) => ({
    distance: distances[slot] / count,
    semivariance: squares[slot] / (2 * count),
    pairs: count,
  })).filter((lagClass) => lagClass.pairs > 0);
}

/** The median depth between a sample and the nearest one above or below it; undefined if most have none. */
export function verticalSpacing(places: readonly Place[], tolerance: number): number | undefined {
  const { distance } = vertical(1, tolerance);
  const stride = Math.ceil(places.length / 500);
  const gaps = places
    .filter((_, sample) => sample % stride === 0)
    .map(([x, y, z]) =>
      places.reduce((least, other) => {
        const gap = distance(other[0] - x, other[1] - y, other[2] - z);
        return gap > 0 && gap < least ? gap : least;
      }, Infinity),
    )
    .sort((a, b) => (a === b ? 0 : a - b));
  const median = gaps[gaps.length >> 1];
  return Number.isFinite(median) ? median : undefined;
}
