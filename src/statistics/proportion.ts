import { betaQuantile } from "../numerics/special.js";

/** An estimated probability with its 95 % confidence interval, which covers sampling alone. */
export interface Chance {
  readonly probability: number;
  readonly lower: number;
  readonly upper: number;
}

const tail = 0.025;
const known = new Map<number, Map<number, readonly [number, number]>>();

/**
 * The exact interval of Clopper and Pearson (1934), so that no event in N realizations gives an upper bound of about
 * 3.7 / N. A smoothed probability is taken as the nearest count of events.
 */
export function chanceOf(probability: number, count: number): Chance {
  const events = Math.round(probability * count);
  const byEvents = known.get(count) ?? new Map<number, readonly [number, number]>();
  known.set(count, byEvents);
  const bounds = byEvents.get(events) ?? [
    events === 0 ? 0 : betaQuantile(tail, events, count - events + 1),
    events === count ? 1 : betaQuantile(1 - tail, events + 1, count - events),
  ];
  byEvents.set(events, bounds);
  return { probability, lower: bounds[0], upper: bounds[1] };
}
