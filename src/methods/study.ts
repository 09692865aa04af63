import type { Grid } from "../flow/grid/grid.js";
import type { Output } from "../models/model.js";
import type { UnitSystem } from "../schema/units.js";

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
  readonly probes: readonly Probe[];
  /** Non-exceedance levels. */
  readonly quantiles: readonly number[];
  /** For each field, the values whose chance of being exceeded is mapped. */
  readonly exceedance: Readonly<Record<string, readonly number[]>>;
  /** The plume is where `field` exceeds `threshold`. */
  readonly footprint?: { readonly field: string; readonly threshold: number };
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
  if (!footprint) return outputs;
  return {
    ...outputs,
    footprintArea: {
      kind: "series",
      dimension: "area",
      isHeadline: true,
      doc: `Map area where ${footprint.field} exceeds the footprint threshold.`,
    },
  };
}

export function variesInTime({ kind, steady }: Output): boolean {
  return kind !== "scalar" && !steady;
}
