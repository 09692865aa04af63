import { AlgebraicMultigrid } from "../../numerics/linear/algebraic-multigrid.js";
import type { Network, PreconditionedOperator } from "../../numerics/linear/network.js";
import { PlaneMultigrid } from "../../numerics/linear/plane-multigrid.js";
import type { Workspace } from "../../numerics/workspace.js";
import { axesOf } from "../grid/geometry.js";
import type { Grid } from "../grid/grid.js";

/** The plane cycle relaxes point by point, so its iterations grow in proportion to the cells' elongation. */
const mostElongation = 3;

/** The plane cycle is several times faster where it applies: on one layer of cells that are about square. */
export function multigridFor(workspace: Workspace, grid: Grid, network: Network): PreconditionedOperator {
  const [nx, ny, nz] = grid.shape;
  const isElongated = (isActive: number, cell: number) => {
    const [along, across] = axesOf(grid, cell).map((axis) => Math.hypot(...axis));
    return isActive === 1 && Math.max(along / across, across / along) > mostElongation;
  };
  const isPlain = nz === 1 && (nx === 1 || ny === 1 || !grid.active.some(isElongated));
  return isPlain ? new PlaneMultigrid(workspace, network, nx, ny) : new AlgebraicMultigrid(workspace, network);
}
