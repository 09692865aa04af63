import { boundsOf, locateCell, locateColumn } from "../flow/grid/geometry.js";
import { type Grid, toLocal } from "../flow/grid/grid.js";
import { Mistake } from "./problems.js";
import { formatQuantity, type UnitSystem } from "./units.js";

/** For example "x from 0 m to 100 m, y from 0 m to 50 m". */
export function describeExtent(grid: Grid, units: UnitSystem): string {
  const { low, high } = boundsOf(grid);
  const at = (local: number, axis: number) => formatQuantity(units, grid.origin[axis] + local, "length", 9);
  return ["x", "y", "depth"]
    .slice(0, grid.dimensions)
    .map((name, axis) => `${name} from ${at(low[axis], axis)} to ${at(high[axis], axis)}`)
    .join(", ");
}

/** The active cell that holds a map point [m]. */
export function cellAt(grid: Grid, units: UnitSystem, point: readonly number[]): number {
  const least = grid.shape[2] > 1 ? 3 : grid.shape[1] > 1 ? 2 : 1;
  if (point.length < least || point.length > Math.max(least, grid.dimensions)) {
    throw new Mistake(
      `has ${point.length} coordinates, but this grid needs ${least === 3 ? "x, y and depth" : "x and y"}.`,
    );
  }
  const locate = point.length < 3 ? locateColumn : locateCell;
  const cell = locate(grid, toLocal(grid, point.length === 1 ? [point[0], grid.origin[1]] : point));
  if (cell < 0) throw new Mistake(`lies outside the grid, which has ${describeExtent(grid, units)}. Move it inside.`);
  if (!grid.active[cell]) throw new Mistake("lies in an inactive cell. Move it into the active part of the grid.");
  return cell;
}

/** The first active cell under a map point [m]. */
export function columnAt(grid: Grid, units: UnitSystem, point: readonly number[]): number {
  const column = locateColumn(grid, toLocal(grid, point));
  for (let cell = column; cell >= 0 && cell < grid.active.length; cell += grid.shape[0] * grid.shape[1])
    if (grid.active[cell]) return cell;
  throw new Mistake(`is not over an active cell. The grid has ${describeExtent(grid, units)}.`);
}
