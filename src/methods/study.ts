import type { Grid } from "../flow/grid/grid.js";
import type { Landmark, Output } from "../models/model.js";
import type { Site } from "../risk/site.js";
import { type Dimension, formatQuantity, type UnitSystem } from "../schema/units.js";
import { riskOutputs } from "./risk-outputs.js";

export interface Probe {
  readonly name: string;
  /** As written, in SI. */
  readonly at: readonly number[];
  readonly cell: number;
}

/** What is asked, in SI: all that is needed to turn a run's tallies into answers. It is stored with the run. */
export interface Study {
  readonly name: string;
  readonly seed: number;
  readonly units: UnitSystem;
  readonly grid: Grid;
  readonly times: readonly number[];
  readonly model: string;
  /** The model's outputs. */
  readonly outputs: Readonly<Record<string, Output>>;
  /** The model's keys whose values differ from cell to cell, those that are uncertain first. */
  readonly properties: readonly { readonly name: string; readonly dimension: Dimension }[];
  readonly wells: readonly Landmark[];
  readonly probes: readonly Probe[];
  /** Non-exceedance levels. */
  readonly quantiles: readonly number[];
  /** For each field, the values whose chance of being exceeded is mapped. */
  readonly exceedance: Readonly<Record<string, readonly number[]>>;
  readonly footprint?: Site;
  readonly method: {
    readonly type: string;
    readonly realizations: number;
    readonly maxFailures: number;
    /** What the method's `prepare` returned. */
    readonly setup: unknown;
  };
}

/** The model's outputs, and those that are derived from them. */
export function quantitiesOf({ outputs, footprint }: Study): Record<string, Output> {
  return footprint ? { ...outputs, ...riskOutputs(footprint) } : outputs;
}

/** What defines the plume and the pressure front, in sentences that go with every figure of them. */
export function definitionsOf({ footprint, units, outputs }: Study): string[] {
  if (!footprint) return [];
  const { field, threshold, review } = footprint;
  const plume = `The plume is where ${field} exceeds ${formatQuantity(units, threshold, outputs[field].dimension)}.`;
  if (!review) return [plume];
  const critical = formatQuantity(units, review.threshold, "pressure", 4);
  return [plume, `The area of review adds where ${review.field} exceeds ${critical}, and is a screening estimate.`];
}

/** How many values a field has. */
export function sizeOf({ grid }: Study, { isMap }: Pick<Output, "isMap">): number {
  return isMap ? grid.shape[0] * grid.shape[1] : grid.active.length;
}

export function variesInTime({ kind, steady }: Output): boolean {
  return kind !== "scalar" && !steady;
}
