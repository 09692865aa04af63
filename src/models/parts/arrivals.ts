/** When each cell's value first exceeds a threshold, taking values as linear in time within a step. */
export class Arrivals {
  /** [s]; Infinity until then. */
  readonly times: Float64Array;
  private readonly previous: Float64Array;

  constructor(
    cells: number,
    private readonly threshold: number,
  ) {
    this.times = new Float64Array(cells);
    this.previous = new Float64Array(cells);
  }

  /** Starts a realization in which all cells have this value. */
  reset(initial: number): this {
    this.times.fill(initial > this.threshold ? 0 : Infinity);
    this.previous.fill(initial);
    return this;
  }

  /** @param valueAt At the end of the step. */
  observe(from: number, to: number, valueAt: (cell: number) => number): void {
    const { times, previous, threshold } = this;
    for (let cell = 0; cell < times.length; cell++) {
      if (times[cell] < Infinity) continue;
      const value = valueAt(cell);
      // An arrival must fall after the start of its step, which may be a time that is reported.
      if (value > threshold)
        times[cell] = to - (to - from) * Math.min(0.999, (value - threshold) / (value - previous[cell]));
      previous[cell] = value;
    }
  }
}
