import type { Workspace } from "../../numerics/workspace.js";
import { meshOf } from "../grid/geometry.js";
import type { Grid } from "../grid/grid.js";
import type { Flow, Ports } from "../pressure/ports.js";

/** A flow field cell by cell, as Pollock's method reads it. Each side of a cell must be one face: see `isConforming`. */
export class SideFluxes {
  /** At 6·cell + side: the flux through that side in the direction of its axis [m³/s]. */
  readonly flux: Float64Array;
  /** Net inflow from wells in each cell [m³/s]. */
  readonly source: Float64Array;

  constructor(
    workspace: Workspace,
    readonly grid: Grid,
    readonly ports: Ports,
  ) {
    this.flux = workspace.float64(6 * grid.active.length);
    this.source = new Float64Array(grid.active.length);
  }

  load(flow: Flow): void {
    const { count, from, to, axis } = meshOf(this.grid).faces;
    const { flux, source } = this;
    for (let face = 0; face < count; face++) {
      flux[6 * from[face] + 2 * axis[face] + 1] = flow.flux[face];
      flux[6 * to[face] + 2 * axis[face]] = flow.flux[face];
    }
    for (const { cell } of this.ports.connections) source[cell] = 0;
    this.ports.connections.forEach(({ cell, side }, index) => {
      if (side === undefined) source[cell] += flow.inflow[index];
      else flux[6 * cell + side] = side & 1 ? -flow.inflow[index] : flow.inflow[index];
    });
  }

  /** Into the cell through one side; negative for outflow [m³/s]. */
  inflow(cell: number, side: number): number {
    return side & 1 ? -this.flux[6 * cell + side] : this.flux[6 * cell + side];
  }

  /** All that passes through the cell [m³/s]. */
  throughflow(cell: number): number {
    let sum = Math.max(0, this.source[cell]);
    for (let side = 0; side < 6; side++) sum += Math.max(0, this.inflow(cell, side));
    return sum;
  }

  /**
   * The sides through which streamlines enter (1) or leave (−1) the domain: open outer sides, and for a well the sides
   * of its cells.
   */
  gates(direction: 1 | -1): { cell: number; side: number; rate: number }[] {
    const gates = [];
    const wellCells = new Set<number>();
    for (const { cell, side } of this.ports.connections) {
      if (side === undefined) wellCells.add(cell);
      else gates.push({ cell, side, rate: direction * this.inflow(cell, side) });
    }
    for (const cell of wellCells) {
      const share = (direction * this.source[cell]) / this.throughflow(cell);
      if (!(share > 0)) continue;
      for (let side = 0; side < 6; side++)
        gates.push({ cell, side, rate: -direction * share * this.inflow(cell, side) });
    }
    return gates.filter(({ rate }) => rate > 0);
  }
}
