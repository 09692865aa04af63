import type { ArrayInput, EvenInput } from "../../samplers/basic.js";
import { describeLimits, firstOutside } from "../../samplers/limits.js";
import type { CellInput } from "../../samplers/sampler.js";
import { cellCount, cellPosition, type Grid } from "../flow/grid/grid.js";
import { convert, either, isMapping, list, object, type Schema, text } from "./combinators.js";
import { fileFactor, readCellArray } from "./data-files.js";
import { uncertainNumber } from "./distributions.js";
import { field } from "./fields.js";
import { Mistake, nearest } from "./problems.js";
import { type Measure, quantity } from "./quantities.js";
import type { Scope } from "./scope.js";

/** A value in every cell: a number, a distribution, a random field, or an array that is listed or in a file. */
export function cellProperty(scope: Scope, measure: Measure): Schema<CellInput> {
  return either((value): Schema<CellInput> => {
    const has = (key: string) =>
      isMapping(value) &&
      Object.keys(value).some((written) => nearest(written, ["field", "file", "values", "distribution"]) === key);
    if (has("field")) return field(scope, measure, (inner) => cellProperty(scope, inner));
    if (has("file")) return arrayInFile(scope, measure);
    if (has("values") && !has("distribution")) return listedArray(scope, measure);
    if (Array.isArray(value) || (isMapping(value) && !has("distribution"))) {
      throw new Mistake("must be a number, or a mapping with one of the keys distribution, field, file and values.");
    }
    return convert(uncertainNumber(scope.units, measure), (number): EvenInput => ({ sampler: "even", value: number }));
  });
}

function arrayInFile(scope: Scope, measure: Measure): Schema<ArrayInput> {
  return convert(
    object({ file: text, property: text.optional(), unit: text.optional() }),
    ({ file, property, unit }) => {
      const factor = fileFactor(scope, unit, measure.dimension);
      return knownArray(
        scope.grid,
        scope.grid ? readCellArray(scope, scope.grid, file, property) : new Float64Array(),
        factor,
        measure,
      );
    },
  );
}

function listedArray(scope: Scope, measure: Measure): Schema<ArrayInput> {
  const numbers = list(quantity(scope.units, { dimension: "number" }), 1, 1e6);
  return convert(object({ values: numbers, unit: text.optional() }), ({ values, unit }) => {
    const { grid } = scope;
    if (grid && values.length !== cellCount(grid)) {
      throw new Mistake(
        `has ${values.length} entries, but the grid has ${cellCount(grid)} cells. List one for each, with x running fastest.`,
        ["values"],
      );
    }
    return knownArray(grid, Float64Array.from(values), fileFactor(scope, unit, measure.dimension), measure);
  });
}

/** Converts to SI and checks the range. Inactive cells get 0, whatever the file holds there. */
export function knownArray(
  grid: Grid | undefined,
  written: Float64Array,
  factor: number,
  measure: Measure,
): ArrayInput {
  const values = written.map((value, cell) => (grid?.active[cell] === 0 ? 0 : value * factor));
  const outside = grid ? firstOutside(values, measure, grid.active) : -1;
  if (grid && outside >= 0) {
    const cell = `cell (${cellPosition(grid, outside)
      .map((index) => index + 1)
      .join(", ")})`;
    if (Number.isNaN(written[outside]))
      throw new Mistake(`has no value in ${cell}. Fill it in, or make the cell inactive.`);
    const isPercent = measure.dimension === "fraction" && written[outside] > 1 && written[outside] <= 100;
    throw new Mistake(
      `is ${written[outside]} in ${cell}, but must be ${describeLimits(measure)}.${isPercent ? ' If these are percentages, add unit: "%".' : ""}`,
    );
  }
  return { sampler: "array", values };
}
