import type { ArrayInput } from "../../../samplers/basic.js";
import { cartesianGrid, edgesFromWidths, evenEdges } from "../../flow/grid/cartesian.js";
import type { Grid } from "../../flow/grid/grid.js";
import {
  convert,
  count,
  deferred,
  either,
  isMapping,
  leaf,
  list,
  object,
  type Schema,
  text,
  topic,
} from "../../schema/combinators.js";
import { kitFor } from "../../schema/kit-for.js";
import { Mistake } from "../../schema/problems.js";
import { arraysInFiles, listedArray } from "../../schema/properties/arrays.js";
import { quantity, readQuantity } from "../../schema/quantities.js";
import type { Scope } from "../../schema/scope.js";
import { gridFromDeck } from "./deck.js";
import { mostCells, requireFewCells } from "./size-limit.js";

const positiveLength = { dimension: "length", above: 0 } as const;

/** Even cells, listed widths, or the grid of a deck; any of them with further cells made inactive. */
export function gridSchema(scope: Scope): Schema<Grid> {
  const length = quantity(scope.units, positiveLength);
  const flags = { dimension: "number" } as const;
  const active = deferred(() => [
    topic("data file", () => arraysInFiles(scope, flags)),
    topic("array", () => listedArray(scope, flags)),
  ])
    .optional()
    .describe("An array that is 0 in cells that take no part.");
  const placing = {
    thickness: length
      .optional()
      .describe("Of a grid without a third axis. Without it, 1 m is assumed, with a warning where that matters."),
    origin: list(quantity(scope.units, { dimension: "length" }), 1, 3)
      .optional()
      .describe("x, y and depth of the south-west top corner. By default 0."),
    active,
  };
  const cells = convert(list(count(1), 1, 3), (counts) => {
    requireFewCells(counts);
    return counts;
  });
  const even = object({
    cells: cells.describe("The number of cells along x, y and depth, such as [100, 50]."),
    size: list(length, 1, 3).describe("The length along each of those axes, such as [1 km, 500 m]."),
    ...placing,
  });
  const widths = widthsSchema(scope);
  const uneven = object({
    spacing: object({
      x: widths.describe("From west to east."),
      y: widths.describe("From south to north."),
      z: widths.optional().describe("From the top down."),
    }).describe("In place of cells and size: the width of each cell, where 10*50 m stands for ten of 50 m."),
    ...placing,
  });
  const inFile = object({
    file: text.describe(
      "In place of cells and size: a deck or GRDECL file, with its ACTNUM, MAPAXES, MINPV and multipliers.",
    ),
    unit: text.optional().describe("Of the file's lengths, if it states none."),
    active,
  });

  return either(
    () => [even, uneven, inFile],
    (value): Schema<Grid> => {
      const has = (key: string) => isMapping(value) && key in value;
      const finish = (grid: Grid) => (isMapping(value) && has("active") ? withActive(scope, grid, value.active) : grid);
      if (has("file")) return convert(inFile, ({ file, unit }) => finish(gridFromDeck(scope, file, unit)));
      if (has("spacing")) {
        return convert(uneven, ({ spacing: { x, y, z }, ...rest }) => {
          const axes = z ? [x, y, z] : [x, y];
          requireFewCells(
            axes.map((axis) => axis.length),
            ["spacing"],
          );
          return finish(placed(scope, axes.map(edgesFromWidths), rest));
        });
      }
      return convert(even, ({ cells, size, ...rest }) => {
        if (size.length !== cells.length) {
          throw new Mistake(
            `has ${size.length} entries, but grid.cells has ${cells.length}. Give one length for each axis.`,
            ["size"],
          );
        }
        return finish(
          placed(
            scope,
            cells.map((along, axis) => evenEdges(along, size[axis])),
            rest,
          ),
        );
      });
    },
  );
}

/** Stands in for the grid of a model that needs none. */
export function singleCell(): Grid {
  return cartesianGrid([evenEdges(1, 1), evenEdges(1, 1), evenEdges(1, 1)]);
}

/** Cell widths, in which "10*50 m" stands for ten of 50 m. */
function widthsSchema({ units }: Scope): Schema<number[]> {
  const run = leaf({ kind: "text" }, (value) => {
    const [, repeats = "1", width = value] = /^\s*(\d+)\s*\*(.*)$/.exec(String(value)) ?? [];
    return { repeats: Number(repeats), width: readQuantity(units, width, positiveLength) };
  });
  return convert(list(run, 1), (runs) => {
    const total = runs.reduce((sum, { repeats }) => sum + repeats, 0);
    if (total < 1 || total > mostCells) throw new Mistake(`has ${total} cells, but needs from 1 to ${mostCells}.`);
    return runs.flatMap(({ repeats, width }) => Array<number>(repeats).fill(width));
  });
}

function placed(
  scope: Scope,
  axes: readonly Float64Array[],
  { thickness, origin = [] }: { thickness?: number; origin?: readonly number[] },
): Grid {
  if (axes.length === 3 && thickness !== undefined)
    throw new Mistake("is for grids without a third axis. Remove it.", ["thickness"]);
  scope.isThicknessAssumed = axes.length < 3 && thickness === undefined;
  const [x = 0, y = 0, z = 0] = origin;
  return cartesianGrid([axes[0], axes[1] ?? evenEdges(1, 1), axes[2] ?? evenEdges(1, thickness ?? 1)], {
    dimensions: axes.length === 3 ? 3 : 2,
    origin: [x, y, z],
  });
}

function withActive(scope: Scope, grid: Grid, written: unknown): Grid {
  const result = kitFor({ ...scope, grid })
    .cells({ dimension: "number", atLeast: 0 })
    .safeParse(written);
  if (!result.success) {
    const [{ message, path }] = result.error.issues;
    throw new Mistake(message, ["active", ...(path as string[])]);
  }
  if (result.data.sampler !== "array")
    throw new Mistake("must be one known array, such as { file: grid.grdecl, property: ACTNUM }.", ["active"]);
  const active = Uint8Array.from((result.data as ArrayInput).values, (flag) => Number(flag > 0));
  if (!active.includes(1)) throw new Mistake("is 0 in every cell. Mark the cells that take part with 1.", ["active"]);
  return { ...grid, active };
}
