import type { PhasePair } from "../../flow/rock/relative-permeability.js";
import { isMapping, type Schema } from "../../schema/combinators.js";
import type { Kit } from "../../schema/kit.js";
import { pairOf } from "./phases.js";

/** One value for both fluids, or one for either or each. */
export function sharedOrPartialPair<Value>(kit: Kit, value: Schema<Value>) {
  const pair = kit.object({ injected: value.optional(), resident: value.optional() });
  return kit.either((written) => (isMapping(written) && !("distribution" in written) ? pair : value));
}

export function partialPairOf(value: number | Partial<PhasePair> | undefined): Partial<PhasePair> {
  return typeof value === "number" ? pairOf(value) : (value ?? {});
}
