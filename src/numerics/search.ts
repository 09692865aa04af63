/** How many of the rising `values` are at most `target`. */
export function countAtMost(values: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Linear interpolation in a table with rising `xs`, constant beyond its ends. At a repeated x it gives the last y. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const after = countAtMost(xs, x);
  if (after === 0) return ys[0];
  if (after === xs.length) return ys[after - 1];
  const share = (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
  return ys[after - 1] + share * (ys[after] - ys[after - 1]);
}

/** The point between `low` and `high` at which `isPast` turns from false to true. */
export function bisect(isPast: (x: number) => boolean, low: number, high: number, halvings = 60): number {
  let below = low;
  let above = high;
  for (let step = 0; step < halvings; step++) {
    const middle = 0.5 * (below + above);
    if (isPast(middle)) above = middle;
    else below = middle;
  }
  return above;
}
