import type { Grid } from "../../flow/grid/grid.js";
import { matchColumns } from "../../formats/tables/headings.js";
import type { Column, TableOptions } from "../../formats/tables/read-table.js";
import { Mistake, suggest } from "../problems.js";
import type { Scope } from "../scope.js";

/** One file of a cell property, with the keys that say how to read it. */
export interface ArrayRequest extends TableOptions {
  readonly scope: Scope;
  readonly grid: Grid;
  readonly file: string;
  readonly property?: string;
  readonly unit?: string;
  readonly coordinateUnit?: string;
  /** Whether a surface's edge values go on beyond it. */
  readonly extend?: boolean;
  readonly axes?: readonly string[];
}

export interface FileArrays {
  /** One for each realization, in the grid's cell order and the file's unit; NaN for no data. */
  readonly arrays: Float64Array[];
  /** The SI value of one of their numbers. */
  readonly factor: number;
}

/** As SGeMS and others name them: "perm__real0", "Realization 12", "sim3". */
const realizationName = /(?:real|realization|realisation|sim|simulation)[\W_]*\d+$/i;

/** The column that `property` names, or several side-by-side realizations, which a * in it selects. */
export function chooseColumns<Item extends Column>(columns: readonly Item[], { file, property }: ArrayRequest): Item[] {
  const names = columns.map(({ name }) => name);
  if (property === undefined) {
    const stems = new Set(names.map((name) => name.replace(/\d+$/, "")));
    if (columns.length === 1 || (stems.size === 1 && realizationName.test(names[0]))) return [...columns];
    const ensemble = stems.size === 1 ? ` If they are realizations, write "${[...stems][0]}*".` : "";
    throw new Mistake(`is missing. Choose from: ${names.slice(0, 20).join(", ")}.${ensemble}`, ["property"]);
  }
  const pattern = new RegExp(`^${property.replace(/[^\w\s*]/g, "\\$&").replace(/\*+/g, ".*")}$`, "i");
  const isPattern = property.includes("*");
  const matches = isPattern ? columns.filter(({ name }) => pattern.test(name)) : matchColumns(columns, property);
  if (matches.length === 0)
    throw new Mistake(`is "${property}", which ${file} does not hold. ${suggest(property, names)}`, ["property"]);
  if (matches.length > 1 && !isPattern)
    throw new Mistake(`is "${property}", which names ${matches.length} columns of ${file}. Rename one.`, ["property"]);
  return columns.filter((column) => matches.includes(column));
}

/** A key that is given but has no effect would let the user believe that it had one. */
export function refuseKeys(request: ArrayRequest, holds: string, ...keys: (keyof ArrayRequest)[]): void {
  const key = keys.find((name) => request[name] !== undefined);
  if (key) throw new Mistake(`does not apply to ${request.file}, which holds ${holds}. Remove it.`, [key]);
}

export function wrongSize({ file, grid }: ArrayRequest, found: string): Mistake {
  return new Mistake(
    `has ${found} values in ${file}, but the grid has ${grid.shape.join(" x ")} = ${grid.active.length} cells. Make grid.cells match the file.`,
  );
}
