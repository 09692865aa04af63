type OneOrMore<Value> = Value | readonly Value[];

/** Each choice narrows the export. Without any, it has everything that the format can hold. */
export interface ExportOptions {
  /** "csv", "vtk", "grdecl", "esri", "geojson", "svg" or "png". */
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
