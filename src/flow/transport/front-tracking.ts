import type { FluxCurve } from "./transport.js";

const intervals = 128;
const none = -1;

/**
 * The exact solution of ∂u/∂t + ∂f(u)/∂x = 0 for a piecewise-linear, rising f and piecewise-constant data
 * (Dafermos, 1972). The solution is a set of fronts of constant speed; two that meet are replaced by the solution of
 * their Riemann problem. It has no step limit and no numerical diffusion.
 */
export class FrontTracker {
  private readonly table = new Float64Array(intervals + 2);
  // Front k is at origin[k] + speed[k]·t, with the state ahead[k] downstream of it. Front 0 stands for the inlet.
  private readonly origin: number[] = [];
  private readonly speed: number[] = [];
  private readonly ahead: number[] = [];
  private readonly next: number[] = [];
  private readonly previous: number[] = [];
  /** When front k meets the next one; NaN once it is gone. */
  private readonly meeting: number[] = [];
  private count = 0;
  private duration = 0;
  /** A binary heap of meetings, as times and fronts. */
  private readonly heapTime: number[] = [];
  private readonly heapFront: number[] = [];
  private heapSize = 0;
  private readonly hullState = new Float64Array(intervals + 3);
  private readonly hullFlux = new Float64Array(intervals + 3);
  /** The state at the outlet after the last `advance`. */
  outletState = 0;

  setCurve(curve: FluxCurve): void {
    for (let node = 0; node <= intervals + 1; node++) this.table[node] = curve(Math.min(1, node / intervals));
  }

  flux(state: number): number {
    const node = Math.max(0, Math.floor(state * intervals));
    return this.table[node] + (state * intervals - node) * (this.table[node + 1] - this.table[node]);
  }

  /**
   * Advances `segments` pieces of a line that is fed with u = 1, and overwrites `states` with their new means.
   * @returns ∫ f dt at the outlet.
   */
  advance(lengths: ArrayLike<number>, states: Float64Array, segments: number, duration: number): number {
    this.count = 0;
    this.heapSize = 0;
    this.duration = duration;
    let last = this.addFront(none, -Infinity, 0, 1);
    let position = 0;
    for (let segment = 0; segment < segments; segment++) {
      last = this.solveRiemann(last, states[segment], position, 0);
      position += lengths[segment];
    }
    this.next[last] = none;
    const farState = this.ahead[last];
    for (let front = 1; front < last; front++) this.schedule(front, 0);
    while (this.heapSize > 0) this.collide();

    // Waves only move downstream, so the line can run on past its outlet, where they carry what was produced.
    let front = 0;
    let start = 0;
    const end = (of: number) =>
      this.next[of] === none ? Infinity : this.origin[this.next[of]] + this.speed[this.next[of]] * duration;
    for (let segment = 0; segment < segments; segment++) {
      const stop = start + lengths[segment];
      let sum = 0;
      let from = start;
      for (; end(front) < stop; front = this.next[front]) {
        const to = Math.max(from, end(front));
        sum += this.ahead[front] * (to - from);
        from = to;
      }
      states[segment] = from === start ? this.ahead[front] : (sum + this.ahead[front] * (stop - from)) / (stop - start);
      start = stop;
    }
    this.outletState = this.ahead[front];
    let produced = this.flux(farState) * duration;
    for (; this.next[front] !== none; front = this.next[front]) {
      produced += (this.ahead[front] - farState) * (end(front) - start);
      start = end(front);
    }
    return produced;
  }

  private addFront(after: number, origin: number, speed: number, ahead: number): number {
    const front = this.count++;
    this.origin[front] = origin;
    this.speed[front] = speed;
    this.ahead[front] = ahead;
    this.previous[front] = after;
    this.meeting[front] = Infinity;
    if (after !== none) this.next[after] = front;
    return front;
  }

  /** Appends the fronts from the state ahead of `after` to `right`: the segments of f's hull between them. */
  private solveRiemann(after: number, right: number, position: number, time: number): number {
    const { hullState, hullFlux } = this;
    const left = this.ahead[after];
    if (Math.abs(right - left) < 1e-12) return after;
    const step = right > left ? 1 : -1;
    let size = 1;
    hullState[0] = left;
    hullFlux[0] = this.flux(left);
    for (let node = step > 0 ? Math.floor(left * intervals) + 1 : Math.ceil(left * intervals) - 1; ; node += step) {
      const isLast = step * (right - node / intervals) < 1e-9;
      const state = isLast ? right : node / intervals;
      if (!isLast && Math.abs(state - left) < 1e-9) continue;
      const flux = this.flux(state);
      // Speeds must rise downstream.
      while (size > 1 && (flux - hullFlux[size - 1]) / (state - hullState[size - 1]) <= this.hullSpeed(size - 1) + 1e-9)
        size--;
      hullState[size] = state;
      hullFlux[size++] = flux;
      if (isLast) break;
    }
    let last = after;
    for (let point = 1; point < size; point++) {
      const speed = this.hullSpeed(point);
      last = this.addFront(last, position - speed * time, speed, hullState[point]);
    }
    return last;
  }

  private hullSpeed(point: number): number {
    return (this.hullFlux[point] - this.hullFlux[point - 1]) / (this.hullState[point] - this.hullState[point - 1]);
  }

  private schedule(front: number, now: number): void {
    const other = this.next[front];
    this.meeting[front] = Infinity;
    if (front === 0 || other === none || this.speed[front] <= this.speed[other] + 1e-9) return;
    const time = Math.max(now, (this.origin[other] - this.origin[front]) / (this.speed[front] - this.speed[other]));
    if (time >= this.duration) return;
    this.meeting[front] = time;
    let at = this.heapSize++;
    for (; at > 0 && this.heapTime[(at - 1) >> 1] > time; at = (at - 1) >> 1) this.moveInHeap((at - 1) >> 1, at);
    this.heapTime[at] = time;
    this.heapFront[at] = front;
  }

  private moveInHeap(from: number, to: number): void {
    this.heapTime[to] = this.heapTime[from];
    this.heapFront[to] = this.heapFront[from];
  }

  /** Resolves the earliest meeting, unless an earlier one has made it void. */
  private collide(): void {
    const { heapTime } = this;
    const time = heapTime[0];
    const front = this.heapFront[0];
    const size = --this.heapSize;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heapTime[child + 1] < heapTime[child]) child++;
      if (heapTime[child] >= heapTime[size]) break;
      this.moveInHeap(child, at);
      at = child;
    }
    this.moveInHeap(size, at);
    if (this.meeting[front] !== time) return;

    const other = this.next[front];
    const before = this.previous[front];
    const beyond = this.next[other];
    this.meeting[front] = Number.NaN;
    this.meeting[other] = Number.NaN;
    const last = this.solveRiemann(before, this.ahead[other], this.origin[front] + this.speed[front] * time, time);
    this.next[last] = beyond;
    if (beyond !== none) this.previous[beyond] = last;
    this.schedule(before, time);
    if (last !== before) this.schedule(last, time);
  }
}
