// The method seam: which realizations to run, what to keep of each, and how that becomes distributions.
import type { Model, ModelContext, Output } from "../models/model.js";
import type { Schema } from "../schema/combinators.js";
import type { Kit } from "../schema/kit.js";
import type { FieldAccumulator } from "../statistics/field-accumulator.js";
import type { Law } from "../statistics/law.js";
import type { Study } from "./study.js";

/** What a worker keeps of one realization. */
export interface Observation {
  /** Kept exactly, on disk. */
  readonly row: Float64Array;
  /** A value for each cell; folded into accumulators. */
  readonly fields: readonly Float64Array[];
}

/** Realizations 0 to count − 1, all observed in one way. */
export interface Stage {
  readonly name: string;
  readonly count: number;
  readonly rowLength: number;
  /** Each has `size` values, whose counts above the thresholds are kept exactly. */
  readonly fields: readonly { readonly size: number; readonly thresholds: readonly number[] }[];
  /** Where the stage's times are not the study's. */
  readonly times?: readonly number[];
  /** The model outputs that it reads, if not all. */
  readonly needs?: readonly string[];
  /** Runs in a worker. Throwing fails the realization. */
  observe(model: Model, inputs: unknown, context: ModelContext, into: Observation): void;
}

/** One realization's maps, for showing. */
export interface Example {
  readonly index: number;
  /** For each of the study's `properties`. */
  readonly properties: readonly Float32Array[];
  /** For each of the stage's fields. */
  readonly fields: readonly Float32Array[];
}

/** A stage's successful realizations, folded in index order. */
export interface Tally {
  readonly count: number;
  readonly fields: readonly FieldAccumulator[];
  /** The first few, kept whole. */
  readonly examples: readonly Example[];
  /** One number from each row. */
  column(pick: (row: Float64Array) => number): Float64Array;
}

/** A quantity at a time [s] and in a cell, where it has those. */
export interface Selection {
  readonly quantity: string;
  readonly time?: number;
  readonly cell?: number;
}

export interface Estimate {
  readonly quantities: Readonly<Record<string, Output>>;
  /** Whether any time can be asked for, and not only the study's. */
  readonly isContinuous: boolean;
  law(selection: Selection): Law;
  /** Reads a selection's value from a row of the last stage; undefined for a cell that is not a probe's. */
  reader(selection: Selection): ((row: Float64Array) => number) | undefined;
  /** A field in one of the last stage's examples; undefined if the method cannot give it. */
  fieldOf(example: Example, selection: Selection): Float32Array | undefined;
  /** How far the method's own assumptions hold. */
  assess(): { diagnostics: Record<string, unknown>; warnings: string[] };
}

export interface Method<Settings = Record<string, unknown>, Setup = unknown> {
  readonly name: string;
  readonly summary: string;
  /** The keys under `method:` besides `type`, `realizations` and `maxFailures`. */
  settings(kit: Kit): { [Key in keyof Settings]: Schema<Settings[Key]> };
  /**
   * Plain data for the other functions, as `study.method.setup`.
   * @param typical The model's inputs at their medians.
   * @param uncertain The paths of those that vary, below `model`.
   * @throws Mistake, with a path below `model`, if the method does not apply.
   */
  prepare(settings: Settings, model: Model, typical: unknown, uncertain: readonly string[]): Setup;
  /** The last stage has the study's realizations. */
  stages(study: Study): Stage[];
  estimate(study: Study, tallies: readonly Tally[]): Estimate;
}
