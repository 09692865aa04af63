import type { PhasePair } from "../../flow/rock/relative-permeability.js";
import { isMapping, type Schema } from "../../schema/combinators.js";
import type { Kit } from "../../schema/kit.js";

export function phasePair<Value>(kit: Kit, value: Schema<Value>) {
  return kit.object({ injected: value, resident: value });
}

/** One value for both fluids, or one for each. */
export function sharedOrPair<Value>(kit: Kit, value: Schema<Value>) {
  return kit.either((written) => (isMapping(written) && !("distribution" in written) ? phasePair(kit, value) : value));
}

export function pairOf(value: number | PhasePair): PhasePair {
  return typeof value === "number" ? { injected: value, resident: value } : value;
}
