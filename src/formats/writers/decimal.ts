/** A short decimal that reads back as the same single-precision number. Nine digits always suffice. */
export function shortSingle(value: number): number {
  if (!Number.isFinite(value) || value === 0) return value;
  for (const digits of [7, 8]) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

/** Without the noise that sums leave in the last bits, such as 0.30000000000000004. A northing keeps 10 nm. */
export function shortDouble(value: number): number {
  return Number(value.toPrecision(15));
}
