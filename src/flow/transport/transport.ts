import type { Flow } from "../pressure/ports.js";
import type { FluidPair } from "../rock/relative-permeability.js";

/**
 * Solves φ ∂S/∂t + q·grad f(S) = 0 in a given flow. Saturation stays between its initial and inlet values, so the state
 * is the share of that range: 0 ahead of the front, 1 at an inlet.
 */
export interface Transport {
  readonly state: Float64Array;
  /** Volume that has left through each port beyond what the initial saturation would have carried [m³]. */
  readonly displacedOut: Float64Array;
  /**
   * Starts a realization.
   * @param breakthroughCut The share of the possible rise in fractional flow at which an outlet counts as reached.
   */
  reset(curve: FluxCurve, breakthroughCut: number): void;
  setFlow(flow: Flow): void;
  /** @returns The time within this step at which an outlet is first above the cut [s], or Infinity. */
  advance(duration: number): number;
}

/** (f(S) − f(S_initial)) / (S_inlet − S_initial) as a function of the state. Its slope is the wave speed f′(S). */
export type FluxCurve = (state: number) => number;

export function fluxCurve({ fractionalFlow, highest }: FluidPair, initial: number): FluxCurve {
  const start = fractionalFlow(initial);
  return (state) => (fractionalFlow(initial + state * (highest - initial)) - start) / (highest - initial);
}
