import type { Flow, Ports } from "../pressure/ports.js";
import type { FlowOrder } from "../transport/flow-order.js";
import type { TimeOfFlightSolver } from "./time-of-flight.js";

const walks = 1024;

/**
 * q·grad τ = φ by upwind finite volumes, in one pass from upstream to downstream (Natvig and others, 2007). It serves any
 * mesh, but a cell gets the mean time of all that flows into it, so slow and fast paths are blended.
 */
export class UpwindTimeOfFlight implements TimeOfFlightSolver {
  readonly times: Float64Array;
  /** Of the fluid that leaves each cell [s]. */
  private readonly leaving: Float64Array;
  private readonly placeOf: Int32Array;

  constructor(
    private readonly ports: Ports,
    private readonly graph: FlowOrder,
    private readonly poreVolume: Float64Array,
  ) {
    this.times = new Float64Array(poreVolume.length);
    this.leaving = new Float64Array(poreVolume.length);
    this.placeOf = new Int32Array(poreVolume.length);
  }

  solve(flow: Flow): number {
    const { graph, times, leaving, placeOf, poreVolume } = this;
    const { order, upstreamStart, upstreamCell, upstreamRate, injection } = graph;
    graph.load(flow);
    for (let place = 0; place < order.length; place++) {
      const cell = order[place];
      let rate = injection[cell];
      let carried = 0;
      for (let feeder = upstreamStart[place]; feeder < upstreamStart[place + 1]; feeder++) {
        // Flux out of a cell that nothing enters is an error of the solve.
        if (leaving[upstreamCell[feeder]] === Infinity) continue;
        rate += upstreamRate[feeder];
        carried += upstreamRate[feeder] * leaving[upstreamCell[feeder]];
      }
      leaving[cell] = rate > 0 ? (carried + poreVolume[cell]) / rate : Infinity;
      times[cell] = rate > 0 ? (carried + poreVolume[cell] / 2) / rate : Infinity;
      placeOf[cell] = place;
    }
    return this.firstArrival(flow);
  }

  /**
   * An outlet's own time is the mean over all paths, so the first arrival comes from walks up the flow instead: each
   * takes a feeder with the probability of its share of the inflow.
   */
  private firstArrival({ inflow }: Flow): number {
    const { upstreamStart, upstreamCell, upstreamRate, throughflow } = this.graph;
    const total = inflow.reduce((sum, rate) => sum + Math.max(0, -rate), 0);
    let first = Infinity;
    // Park and Miller's generator with a fixed start, so that the result depends on the flow alone.
    let state = 1;
    this.ports.connections.forEach((outlet, index) => {
      for (let walk = 0; walk < (-walks * inflow[index]) / total; walk++) {
        let time = 0;
        for (let cell = outlet.cell; cell >= 0 && time < first; ) {
          time += this.poreVolume[cell] / throughflow[cell];
          state = (state * 48271) % 2147483647;
          let share = (throughflow[cell] * state) / 2147483647;
          const place = this.placeOf[cell];
          cell = -1;
          for (let feeder = upstreamStart[place]; feeder < upstreamStart[place + 1] && cell < 0; feeder++) {
            share -= upstreamRate[feeder];
            if (share < 0) cell = upstreamCell[feeder];
          }
        }
        first = Math.min(first, time);
      }
    });
    return first;
  }
}
