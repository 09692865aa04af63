// A table in which every selected row must be a place: a corner or a well that is dropped would change the answer.
import type { Column } from "../../formats/tables/read-table.js";
import { Mistake } from "../problems.js";
import { LocatedTable, type Needs } from "../samples/located-table.js";
import { refuseDegrees, reprojection } from "./map-frame.js";

const degreeHeading = /(?:^|[^a-z])(?:lon|long|lng|longitude|lat|latitude)(?![a-z])/i;

/** A heading or a property's name without letter case, spaces and signs: "Well_ID" is "wellid". */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

/** The first of the `usual` plain names that is among `names`, as it is written there. */
export function usualName(names: readonly string[], usual: readonly string[]): string | undefined {
  return usual.map((wanted) => names.find((name) => plainName(name) === wanted)).find((name) => name !== undefined);
}

export class PlaceTable extends LocatedTable {
  /** Two columns without a header can only be x and y. */
  protected override usual(axis: "x" | "y" | "z" | "elevation"): Column | undefined {
    const isBarePair = String(this.names) === "column 1,column 2";
    return isBarePair ? this.table.columns[["x", "y"].indexOf(axis)] : super.usual(axis);
  }

  /** The column that the workflow's `key` names, or else the first with a usual name. */
  labelColumn(key: string, given: string | undefined, usual: readonly string[]): Column | undefined {
    const name = given ?? usualName(this.names, usual);
    return name === undefined ? undefined : this.named(name, key);
  }

  /** The selected rows, of which there must be some. */
  rows(): number[] {
    const rows = this.selected();
    if (rows.length > 0) return rows;
    throw new Mistake(`selects no row of ${this.source.file}. Loosen it.`, ["where"]);
  }

  /** x and y of these rows [m], and their depth if there are 3 dimensions. */
  placesOf(rows: readonly number[], dimensions: 2 | 3): number[][] {
    const { scope, source, table } = this;
    const geographic = this.names.filter((name) => degreeHeading.test(name));
    if (geographic.length > 1 && source.x === undefined && !this.usual("x")) {
      throw new Mistake(
        `has longitude and latitude (${geographic.join(", ")}) but no x and y. ${reprojection}, or name its easting and northing with x and y.`,
        ["file"],
      );
    }
    const needs: Needs = ["required", "required", dimensions === 3 ? "required" : "unused"];
    const columns = this.axes(needs).columns.filter((column) => column !== undefined);
    if (new Set(columns).size < dimensions)
      throw new Mistake("reads two coordinates from one column. Give each its own.");
    const placeOf = this.places(needs);
    const places = rows.map((row) => {
      const place = placeOf(row).slice(0, dimensions);
      const gap = columns[place.findIndex((value) => !Number.isFinite(value))];
      if (!gap) return place;
      const cell = table.texts(gap)[row];
      const fix = /\d/.test(cell) ? `If ${cell} is a coordinate, add "noData: []".` : "Fill it in, or remove the row.";
      throw new Mistake(`has no value for "${gap.name}" on line ${table.lineOf(row)} of ${source.file}. ${fix}`);
    });
    const inDegrees = columns.find(({ name }) => geographic.includes(name));
    // Coordinates that were given in km or feet are not degrees.
    if (table.numbers(columns[0], [])[rows[0]] === places[0][0]) {
      refuseDegrees(scope, places, {
        file: source.file,
        isUnitStated: source.coordinateUnit !== undefined || (!inDegrees && columns[0].unit !== undefined),
        degreesBy: inDegrees && `the heading "${inDegrees.name}"`,
      });
    }
    const skipped = table.skippedLines(columns);
    if (skipped.length > 0) {
      scope.warnings.add(
        `${source.file} has coordinates on line ${skipped.slice(0, 5).join(", ")}${skipped.length > 5 ? " and more" : ""}, left out as a comment or a total. If that is a place, change how the row begins.`,
      );
    }
    return places;
  }
}
