// A table whose rows are places: which rows count, and where they lie.
import { USUAL_NO_DATA } from "../../formats/numbers.js";
import { coordinateColumn } from "../../formats/tables/coordinates.js";
import type { Column, Table, TableOptions } from "../../formats/tables/read-table.js";
import { text } from "../combinators.js";
import { loadTable, tableKeys } from "../data-files.js";
import { Mistake, suggest } from "../problems.js";
import { coordinateFactors, middleOf } from "../properties/coordinates.js";
import type { Scope } from "../scope.js";
import { selector, type Where, whereSchema } from "./selection.js";

export interface LocatedSource extends TableOptions {
  readonly file: string;
  readonly x?: string;
  readonly y?: string;
  /** Depth, positive down. */
  readonly z?: string;
  /** In place of `z`, positive up. */
  readonly elevation?: string;
  readonly coordinateUnit?: string;
  readonly where?: Where;
}

export const mapKeys = {
  x: text.optional().describe("The column of eastings, if it has no usual name."),
  y: text.optional().describe("The column of northings, if it has no usual name."),
  coordinateUnit: text.optional().describe("Of the file's coordinates, if it states none."),
  where: whereSchema
    .optional()
    .describe("Keeps rows or features by a label, a list of labels or a range in each named column."),
  ...tableKeys,
};

export const depthKeys = {
  z: text.optional().describe("The column of depths, positive down."),
  elevation: text.optional().describe("In place of z, a column that is positive up."),
};

/** For each axis, whether the file must have it, or that it is of no use. */
export type Needs = readonly ("required" | "optional" | "unused")[];

export class LocatedTable {
  readonly table: Table;

  constructor(
    protected readonly scope: Scope,
    protected readonly source: LocatedSource,
  ) {
    this.table = loadTable(scope, source.file, source);
  }

  get names(): string[] {
    return this.table.columns.map(({ name }) => name);
  }

  /** @param key The workflow's key that holds the name. */
  named(name: string, ...key: string[]): Column {
    const column = this.table.find(name);
    if (column) return column;
    throw new Mistake(`names the column "${name}", which ${this.source.file} lacks. ${suggest(name, this.names)}`, key);
  }

  /** The rows that `where` selects. */
  selected(): number[] {
    const { table, source } = this;
    const isSelected = selector(source.where, {
      each: `row of ${source.file}`,
      texts: (name) => table.texts(this.named(name, "where", name)),
      numbers: (name) => table.numbers(this.named(name, "where", name)),
    });
    return Array.from({ length: table.rowCount }, (_, row) => row).filter(isSelected);
  }

  /** The column of a coordinate for which the workflow names none. */
  protected usual(axis: "x" | "y" | "z" | "elevation"): Column | undefined {
    return coordinateColumn(this.table.columns, axis);
  }

  /** The columns of x, y and depth or elevation, as far as the file has them. */
  axes(needs: Needs): { columns: (Column | undefined)[]; isUpward: boolean } {
    const { source } = this;
    if (source.z !== undefined && source.elevation !== undefined)
      throw new Mistake("has both z and elevation. Keep one of them.");
    const find = (axis: "x" | "y" | "z" | "elevation") => {
      const name = source[axis];
      return name === undefined ? this.usual(axis) : this.named(name, axis);
    };
    const depth = source.elevation === undefined ? find("z") : undefined;
    const columns = [find("x"), find("y"), depth ?? find("elevation")].map((column, axis) => {
      if (column || needs[axis] !== "required") return needs[axis] === "unused" ? undefined : column;
      const meaning = ["easting", "northing", "depth, which a grid with layers needs"][axis];
      throw new Mistake(`is missing. Say which column holds the ${meaning}: ${this.names.join(", ")}.`, ["xyz"[axis]]);
    });
    return { columns, isUpward: !depth };
  }

  /** x, y and depth of each row [m], with NaN where the file has none. */
  places(needs: Needs): (row: number) => number[] {
    const { table, source } = this;
    const { columns, isUpward } = this.axes(needs);
    // A no-data value of the user's, such as 0, is meant for the measurements and may well be a place.
    const noData = USUAL_NO_DATA.filter((value) => source.noData?.includes(value) ?? true);
    const [x, y, z] = columns.map((column) => (column ? table.numbers(column, noData) : new Float64Array()));
    const factors = coordinateFactors(this.scope, source.coordinateUnit, columns, [middleOf(x), middleOf(y)]);
    return (row) => [x[row] * factors[0], y[row] * factors[1], z[row] * (isUpward ? -factors[2] : factors[2])];
  }
}
