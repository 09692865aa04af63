/** The values that an input may take, in SI. */
export interface Limits {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
}

export function isWithin(
  value: number,
  { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity }: Limits,
): boolean {
  return value > above && value >= atLeast && value < below && value <= atMost;
}

/** The index of the first value that is out of range in an active cell, or −1. */
export function firstOutside(values: Float64Array, limits: Limits, active: Uint8Array): number {
  const { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity } = limits;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (!(value > above && value >= atLeast && value < below && value <= atMost) && active[cell]) return cell;
  }
  return -1;
}

/** For example "above 0 and at most 1". */
export function describeLimits({ above, atLeast, below, atMost }: Limits): string {
  const parts = Object.entries({ above, "at least": atLeast, below, "at most": atMost });
  return (
    parts.flatMap(([words, limit]) => (limit === undefined ? [] : [`${words} ${limit}`])).join(" and ") || "finite"
  );
}
