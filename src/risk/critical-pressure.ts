import { gravity } from "../flow/constants.js";

/** A water-bearing formation, in SI. */
export interface Formation {
  readonly depth: number;
  /** Of its water. */
  readonly density: number;
  readonly pressure?: number;
}

/**
 * The rise in pressure that would lift brine up an open bore from the injection zone (i) into the lowest drinking-water
 * aquifer (u) [Pa]. With both pressures known it is p_u + ρ_i·g·(d_i − d_u) − p_i. Otherwise the column between them is
 * hydrostatic with a density that is linear in depth, which gives g·(ρ_i − ρ_u)·(d_i − d_u) / 2.
 */
export function criticalOverpressure(zone: Formation, aquifer: Formation): number {
  const height = zone.depth - aquifer.depth;
  if (zone.pressure === undefined || aquifer.pressure === undefined)
    return (gravity * (zone.density - aquifer.density) * height) / 2;
  return aquifer.pressure + zone.density * gravity * height - zone.pressure;
}
