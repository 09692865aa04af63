import { cartesianGrid, evenEdges } from "../flow/grid/cartesian.js";
import type { Grid } from "../flow/grid/grid.js";
import { convert, count, list, object, type Schema } from "../schema/combinators.js";
import { Mistake } from "../schema/problems.js";
import { quantity } from "../schema/quantities.js";
import type { Scope } from "../schema/scope.js";

/** The solvers of one realization must fit in WebAssembly's 4 GB. */
const mostCells = 4e6;

export function gridSchema(scope: Scope): Schema<Grid> {
  const length = quantity(scope.units, { dimension: "length", above: 0 });
  const cells = convert(list(count(1), 1, 3), (counts) => {
    const total = counts.reduce((product, along) => product * along);
    if (total > mostCells)
      throw new Mistake(
        `makes ${total.toLocaleString("en")} cells, which is too large for memory: the limit is ${mostCells.toLocaleString("en")}. Use a coarser grid.`,
      );
    return counts;
  });
  const written = object({
    cells: cells.describe("The number of cells along x and y, such as [100, 50]."),
    size: list(length, 1, 3).describe("The length along x and y, such as [1 km, 500 m]."),
    thickness: length.optional(),
  });
  return convert(written, ({ cells, size, thickness }) => {
    if (size.length !== cells.length)
      throw new Mistake(
        `has ${size.length} entries, but grid.cells has ${cells.length}. Give one length for each axis.`,
        ["size"],
      );
    if (cells.length === 3 && thickness !== undefined)
      throw new Mistake("is for grids without a third axis. Remove it; grid.size gives the thickness.", ["thickness"]);
    scope.isThicknessAssumed = cells.length < 3 && thickness === undefined;
    const edges = (axis: number, otherwise: number) => evenEdges(cells[axis] ?? 1, size[axis] ?? otherwise);
    return cartesianGrid([edges(0, 1), edges(1, 1), edges(2, thickness ?? 1)], {
      dimensions: cells.length === 3 ? 3 : 2,
    });
  });
}
