// The unit of the coordinates in a data file.
import { boundsOf } from "../../flow/grid/geometry.js";
import { toLocal } from "../../flow/grid/grid.js";
import type { Column } from "../../formats/tables/read-table.js";
import { statedFactor } from "../data-files.js";
import { Mistake } from "../problems.js";
import { readUnit } from "../quantities.js";
import type { Scope } from "../scope.js";
import { unitFactor } from "../units.js";

/**
 * The length [m] of one unit along each axis: what its column states, or else `coordinateUnit`, or else what another
 * column states. Failing all, it is a metre, unless the workflow's own unit of length fits as well.
 * @param columns Of x, y and depth, as far as the file has them.
 * @param middle x and y of a typical point, as written.
 */
export function coordinateFactors(
  scope: Scope,
  coordinateUnit: string | undefined,
  columns: readonly (Column | undefined)[],
  middle: readonly [number, number],
): number[] {
  const stated = [0, 1, 2].map((axis) => columns[axis] && statedFactor(scope, columns[axis], "length"));
  if (coordinateUnit !== undefined) {
    const given = readUnit(scope.units, coordinateUnit, "length");
    // Depth in feet beside map coordinates in metres is common, so a stated depth unit is no conflict.
    const other = columns.find((_, axis) => axis < 2 && (stated[axis] ?? given) !== given);
    if (!other) return stated.map((factor) => factor ?? given);
    throw new Mistake(
      `is ${coordinateUnit}, but the file says that "${other.name}" is in ${other.unit}. Remove the key, or correct the file.`,
      ["coordinateUnit"],
    );
  }
  const known = [...new Set(stated.filter((factor) => factor !== undefined))];
  if (known.length === 0) requireMetres(scope, middle);
  else if (known.some((factor) => factor !== 1) && columns.some((column, axis) => column && !stated[axis])) {
    throw new Mistake("is missing. Only some of the coordinates state their unit, so say what the others are in.", [
      "coordinateUnit",
    ]);
  }
  return stated.map((factor) => factor ?? 1);
}

function requireMetres({ grid, units }: Scope, middle: readonly [number, number]): void {
  const own = unitFactor(units.used.length ?? "m", "length") ?? 1;
  if (!grid || own === 1) return;
  const { low, high } = boundsOf(grid);
  const local = toLocal(grid, [own * middle[0], own * middle[1]]);
  if ([0, 1].some((axis) => grid.shape[axis] > 1 && !(local[axis] >= low[axis] && local[axis] <= high[axis]))) return;
  throw new Mistake(
    `is missing. The file's coordinates could be in m or in ${units.used.length}, the unit of the grid. Say which.`,
    ["coordinateUnit"],
  );
}

/** The median of those that are numbers. */
export function middleOf(values: Float64Array): number {
  const known = values.filter(Number.isFinite).sort();
  return known[known.length >> 1];
}
