import type { SideFluxes } from "./side-fluxes.js";

const goldenRatio = (Math.sqrt(5) - 1) / 2;

/** Receives each cell of a streamline with the time spent in it [s]. */
export type SegmentVisitor = (cell: number, time: number) => void;

/**
 * Traces one particle at a time by Pollock's method (1988). Within a cell, scaled to the unit cube, each component of
 * the flux is linear in its own coordinate, q = q_low + g·x, so a side is reached after V·ln(q_exit / q) / g, with V the
 * pore volume.
 */
export class PollockTracer {
  /** The cell in which the last trace ended, and the outer side that it left by (−1 at a well). */
  endCell = 0;
  endSide = -1;
  private readonly start = new Float64Array(3);
  private readonly position = new Float64Array(3);
  private readonly index = new Int32Array(3);
  private readonly strides: Int32Array;
  private readonly shape: Int32Array;
  private startCell = 0;

  constructor(
    private readonly sides: SideFluxes,
    private readonly poreVolume: Float64Array,
  ) {
    const [nx, ny] = sides.grid.shape;
    this.strides = Int32Array.of(1, nx, nx * ny);
    this.shape = Int32Array.from(sides.grid.shape);
  }

  placeAtCentre(cell: number): void {
    this.startCell = cell;
    this.start.fill(0.5);
  }

  /** Places the particle at the `point`-th of `points` that are spread evenly over a side. */
  placeOnSide(cell: number, side: number, point: number, points: number): void {
    const axis = side >> 1;
    const [along, across] = axis === 0 ? [1, 2] : axis === 1 ? [0, 2] : [0, 1];
    this.startCell = cell;
    this.start[axis] = side & 1;
    this.start[along] = (point + 0.5) / points;
    this.start[across] = (0.5 + point * goldenRatio) % 1;
  }

  /**
   * Follows the particle downstream (1) or upstream (−1) to a boundary or a well. A well ends the path where it accounts
   * for half of its cell's flow or the particle cannot leave; the time in that cell is the mean residence time.
   * @returns The travel time [s]; Infinity if the particle comes to rest elsewhere.
   */
  trace(direction: 1 | -1, visit?: SegmentVisitor): number {
    const { position, index, strides, shape, poreVolume, sides } = this;
    const { flux, source } = sides;
    let cell = this.startCell;
    position.set(this.start);
    for (let axis = 0; axis < 3; axis++) index[axis] = Math.floor(cell / strides[axis]) % shape[axis];
    let total = 0;
    // Flow runs down the pressure, so no cell is met twice.
    for (let crossings = 0; crossings <= source.length; crossings++) {
      let soonest = Infinity;
      let exit = -1;
      for (let axis = 0; axis < 3; axis++) {
        const low = direction * flux[6 * cell + 2 * axis];
        const high = direction * flux[6 * cell + 2 * axis + 1];
        const speed = low + (high - low) * position[axis];
        if (speed > 0 ? high <= 0 : speed === 0 || low >= 0) continue;
        const steadyTime = ((speed > 0 ? 1 : 0) - position[axis]) / speed;
        const growth = (high - low) * steadyTime;
        // In near-uniform flow the logarithm over the gradient tends to 0 / 0.
        const time =
          Math.abs(growth) < 1e-5
            ? steadyTime * (1 - growth / 2)
            : Math.log((speed > 0 ? high : low) / speed) / (high - low);
        if (time < soonest) {
          soonest = time;
          exit = 2 * axis + (speed > 0 ? 1 : 0);
        }
      }
      this.endCell = cell;
      this.endSide = exit;
      const wellRate = -direction * source[cell];
      if (wellRate > 0 && (exit < 0 || 2 * wellRate >= sides.throughflow(cell))) {
        const residence = poreVolume[cell] / sides.throughflow(cell);
        visit?.(cell, residence);
        this.endSide = -1;
        return total + residence;
      }
      if (exit < 0) return Infinity;
      total += soonest * poreVolume[cell];
      visit?.(cell, soonest * poreVolume[cell]);

      const exitAxis = exit >> 1;
      for (let axis = 0; axis < 3; axis++) {
        const low = direction * flux[6 * cell + 2 * axis];
        const gradient = direction * flux[6 * cell + 2 * axis + 1] - low;
        const speed = low + gradient * position[axis];
        if (axis === exitAxis || speed === 0) continue;
        const growth = gradient * soonest;
        const distance =
          Math.abs(growth) < 1e-5 ? speed * soonest * (1 + growth / 2) : (speed * (Math.exp(growth) - 1)) / gradient;
        position[axis] = Math.min(1, Math.max(0, position[axis] + distance));
      }
      const step = exit & 1 ? 1 : -1;
      position[exitAxis] = exit & 1 ? 0 : 1;
      index[exitAxis] += step;
      if (index[exitAxis] < 0 || index[exitAxis] === shape[exitAxis]) return total;
      cell += step * strides[exitAxis];
    }
    return Infinity;
  }

  /** The time of flight from the inlet to a cell's centre [s]; in a well's cell, half of the way through it. */
  timeOfFlight(cell: number): number {
    const { sides } = this;
    const source = sides.source[cell];
    if (source === 0) {
      this.placeAtCentre(cell);
      return this.trace(-1);
    }
    const halfResidence = this.poreVolume[cell] / (2 * sides.throughflow(cell));
    let main = 0;
    for (let side = 1; side < 6; side++) if (sides.inflow(cell, side) > sides.inflow(cell, main)) main = side;
    if (2 * source >= sides.throughflow(cell) || !(sides.inflow(cell, main) > 0)) return halfResidence;
    this.placeOnSide(cell, main, 0, 1);
    return this.trace(-1) + halfResidence;
  }

  /** The shortest time of flight to any outlet [s], over about `lines` streamlines of equal flux. */
  firstArrival(lines = 1024): number {
    const gates = this.sides.gates(-1);
    const total = gates.reduce((sum, { rate }) => sum + rate, 0);
    let first = Infinity;
    for (const { cell, side, rate } of gates) {
      const points = Math.ceil((lines * rate) / total);
      for (let point = 0; point < points; point++) {
        this.placeOnSide(cell, side, point, points);
        first = Math.min(first, this.trace(-1));
      }
    }
    return first;
  }
}
