import type { Study } from "../methods/study.js";
import { InputError, Mistake } from "../schema/problems.js";
import { readQuantity } from "../schema/quantities.js";
import { displayUnit, siUnit } from "../schema/units.js";

type OneOrMore<Value> = Value | readonly Value[];

/** Each choice narrows the export. Without any, it has everything that the format can hold. */
export interface ExportOptions {
  /** Such as "csv", "vtk", "grdecl", "esri" or "geojson". */
  readonly format: string;
  readonly quantity?: OneOrMore<string>;
  /** "mean", "std", "standard_error", "quantile", one level such as "q0.9", "exceedance" or "probability". */
  readonly statistic?: OneOrMore<string>;
  /** Written as in a workflow, such as "100 day". A FROST run has any time up to its last. */
  readonly time?: OneOrMore<string | number>;
  /** Counted from 1 at the top. */
  readonly layer?: number;
  /** The side of a raster's pixels, such as "25 m". */
  readonly cellSize?: string | number;
  /** The folder for the files. By default, export/ in the run's folder. */
  readonly out?: string;
  /** Replace files whose content would change. */
  readonly force?: boolean;
}

/** The options that a format may have no use for, with their flags. */
export const choiceFlags = {
  quantity: "--quantity",
  statistic: "--statistic",
  time: "--time",
  layer: "--layer",
  cellSize: "--cell-size",
} as const;

export type Choice = keyof typeof choiceFlags;

export function listOf<Value extends string | number>(given: OneOrMore<Value> | undefined): Value[] {
  return [...new Set(typeof given === "object" ? given : given === undefined ? [] : [given])];
}

/** In SI. A bare number is taken only where the workflow's own unit is the SI one. */
export function readPositive(
  { units }: Study,
  flag: string,
  value: string | number,
  dimension: "time" | "length",
): number {
  const shown = displayUnit(units, dimension);
  const isBare = String(value).trim() !== "" && Number.isFinite(Number(value));
  if (isBare && shown.factor !== 1)
    throw new InputError(
      `${flag} is ${value}, with no unit. Write it as "${value} ${shown.name}" or "${value} ${siUnit(units, dimension)}".`,
    );
  try {
    return readQuantity(structuredClone(units), isBare ? `${value} ${shown.name}` : value, { dimension, above: 0 });
  } catch (error) {
    throw error instanceof Mistake ? new InputError(`${flag} ${error.message}`) : error;
  }
}
