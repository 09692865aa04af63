import type * as z from "zod";
import type { TableOptions } from "../../formats/tables/read-table.js";
import { choice, count, flag, object, text } from "../combinators.js";
import { quantity } from "../quantities.js";
import { sampleKeys } from "../samples/table.js";
import type { Scope } from "../scope.js";

export const fittedTypes = ["exponential", "spherical", "gaussian"] as const;

/** The keys that choose the data are those of a field's `condition`. Lengths and angles carry units, as in "50 m". */
export interface VariogramOptions extends TableOptions {
  column?: string;
  /** Of the column, for the workflow snippet. */
  unit?: string;
  x?: string;
  y?: string;
  z?: string;
  elevation?: string;
  coordinateUnit?: string;
  where?: Record<string, string | number | (string | number)[] | { min?: number; max?: number }>;
  transform?: "none" | "log" | "normal-score";
  /** The side of the squares that get equal weight in the mean, the variance and the normal scores. */
  decluster?: string;
  /** Of the first of two horizontal directions, clockwise from north. Without it, all bearings count as one. */
  azimuth?: string;
  /** How far a pair may point from a direction; 22.5 deg by default. */
  tolerance?: string;
  lag?: string;
  verticalLag?: string;
  /** How many lags to go out; 15 by default. */
  lags?: number;
  /** False ignores depth. */
  vertical?: boolean;
  /** By default, the one that fits best. */
  type?: (typeof fittedTypes)[number];
}

export function optionsSchema({ units }: Scope) {
  const length = quantity(units, { dimension: "length", above: 0 }).optional();
  return object({
    ...sampleKeys,
    unit: text.optional(),
    transform: choice("none", "log", "normal-score").prefault("none"),
    decluster: length,
    azimuth: quantity(units, { dimension: "angle" }).optional(),
    tolerance: quantity(units, { dimension: "angle", above: 0, below: Math.PI / 2 }).prefault("22.5 deg"),
    lag: length,
    verticalLag: length,
    lags: count(3, 200).prefault(15),
    vertical: flag.prefault(true),
    type: choice(...fittedTypes).optional(),
  });
}

/** In SI. */
export type Settings = z.output<ReturnType<typeof optionsSchema>>;
