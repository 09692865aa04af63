// Samples in a table: which rows count, where they lie, and what they measure.
import { USUAL_NO_DATA } from "../../formats/numbers.js";
import { isNoDataWord } from "../../formats/tables/cells.js";
import { coordinateColumn } from "../../formats/tables/coordinates.js";
import type { Column, Table, TableOptions } from "../../formats/tables/read-table.js";
import { convert, either, entries, isMapping, list, object, text } from "../combinators.js";
import { loadTable, plainNumber, tableKeys } from "../data-files.js";
import { Mistake, suggest } from "../problems.js";
import { coordinateFactors, middleOf } from "../properties/coordinates.js";
import type { Scope } from "../scope.js";

/** Labels of which a cell must be one, or a range of numbers in the file's unit. */
type Selection = readonly string[] | { readonly min?: number; readonly max?: number };

export interface SampleSource extends TableOptions {
  readonly file: string;
  readonly column?: string;
  readonly x?: string;
  readonly y?: string;
  /** Depth, positive down. */
  readonly z?: string;
  /** In place of `z`, positive up. */
  readonly elevation?: string;
  readonly coordinateUnit?: string;
  readonly where?: readonly (readonly [column: string, Selection])[];
}

export const labels = either((value) => (Array.isArray(value) ? list(text, 1) : convert(text, (one) => [one])));
const range = object({ min: plainNumber.optional(), max: plainNumber.optional() });

export const sampleKeys = {
  file: text.describe("A table of samples, such as wells.csv."),
  column: text.optional(),
  x: text.optional(),
  y: text.optional(),
  z: text.optional(),
  elevation: text.optional(),
  coordinateUnit: text.optional(),
  where: entries(either((value) => (isMapping(value) ? range : labels))).optional(),
  ...tableKeys,
};

/** Letter case and spacing do not count in a label, and the codes 1, 1.0 and 1,0 are one. */
export function labelKey(label: string): string {
  const folded = label.trim().replace(/\s+/g, " ").normalize().toLowerCase();
  return /^[+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/.test(folded) ? String(Number(folded.replace(",", "."))) : folded;
}

export class SampleTable {
  readonly table: Table;
  /** The one that is measured. */
  readonly column: Column;

  constructor(
    private readonly scope: Scope,
    private readonly source: SampleSource,
  ) {
    this.table = loadTable(scope, source.file, source);
    if (source.column === undefined)
      throw new Mistake(`is missing. Choose from: ${this.names.join(", ")}.`, ["column"]);
    this.column = this.named(source.column, "column");
  }

  private get names(): string[] {
    return this.table.columns.map(({ name }) => name);
  }

  /** For messages. */
  get title(): string {
    return `${this.source.file}, column "${this.column.name}"`;
  }

  /** @param key The workflow's key that holds the name. */
  named(name: string, ...key: string[]): Column {
    const column = this.table.find(name);
    if (column) return column;
    throw new Mistake(`names the column "${name}", which ${this.source.file} lacks. ${suggest(name, this.names)}`, key);
  }

  /** The rows that `where` selects and that have a datum. */
  rows(hasDatum: (row: number) => boolean): number[] {
    const tests = (this.source.where ?? []).map(([name, selection]) => this.testFor(name, selection));
    const all = Array.from({ length: this.table.rowCount }, (_, row) => row);
    const rows = all.filter((row) => hasDatum(row) && tests.every((test) => test(row)));
    if (rows.length > 0) return rows;
    throw new Mistake(`finds no value in ${this.title}. Check the column${tests.length > 0 ? ' and "where"' : ""}.`);
  }

  private testFor(name: string, selection: Selection): (row: number) => boolean {
    const column = this.named(name, "where", name);
    if (!("length" in selection)) {
      const { min = -Infinity, max = Infinity } = selection;
      const numbers = this.table.numbers(column);
      return (row) => numbers[row] >= min && numbers[row] <= max;
    }
    const cells = this.table.texts(column);
    const [keys, wanted] = [cells.map(labelKey), selection.map(labelKey)];
    const absent = selection.find((label) => !keys.includes(labelKey(label)));
    if (absent === undefined) return (row) => wanted.includes(keys[row]);
    const present = [...new Set(cells)].filter((cell) => !isNoDataWord(cell)).slice(0, 30);
    throw new Mistake(`asks for "${absent}", which no row of ${this.source.file} has. ${suggest(absent, present)}`, [
      "where",
      name,
    ]);
  }

  /**
   * x, y and depth of each row [m], with NaN where the file has none.
   * @param needs For each axis, whether the file must have it, or that it is of no use.
   */
  places(needs: readonly ("required" | "optional" | "unused")[]): (row: number) => number[] {
    const { table, source } = this;
    if (source.z !== undefined && source.elevation !== undefined)
      throw new Mistake("has both z and elevation. Keep one of them.");
    const find = (axis: "x" | "y" | "z" | "elevation") => {
      const name = source[axis];
      if (name !== undefined) return this.named(name, axis);
      const usual = coordinateColumn(table.columns, axis);
      return usual === this.column ? undefined : usual;
    };
    const depth = source.elevation === undefined ? find("z") : undefined;
    const columns = [find("x"), find("y"), depth ?? find("elevation")].map((column, axis) => {
      if (column || needs[axis] !== "required") return needs[axis] === "unused" ? undefined : column;
      const meaning = ["easting", "northing", "depth, which a grid with layers needs"][axis];
      throw new Mistake(`is missing. Say which column holds the ${meaning}: ${this.names.join(", ")}.`, ["xyz"[axis]]);
    });
    // A no-data value of the user's, such as 0, is meant for the measurements and may well be a place.
    const noData = USUAL_NO_DATA.filter((value) => source.noData?.includes(value) ?? true);
    const [x, y, z] = columns.map((column) => (column ? table.numbers(column, noData) : new Float64Array()));
    const factors = coordinateFactors(this.scope, source.coordinateUnit, columns, [middleOf(x), middleOf(y)]);
    return (row) => [x[row] * factors[0], y[row] * factors[1], z[row] * (depth ? factors[2] : -factors[2])];
  }
}
