export interface Step {
  /** [s] */
  readonly end: number;
  /** An index into the periods. */
  readonly period: number;
  /** Whether the end is one of the study's times. */
  readonly isReport: boolean;
}

/**
 * Steps up to the last of `times`, which end at each of those and wherever a period starts. Within a period they are
 * even in the root of the time since its start, because pressure and the resistance round an inlet change fastest at
 * first. The first period gets `count` steps, and an early report at least a quarter of them before it. A later one gets
 * fewer, by the root of its share of the time so far.
 * @param starts Of the periods, rising from 0 [s].
 */
export function stepsUpTo(times: readonly number[], starts: readonly number[], count: number): Step[] {
  const horizon = times[times.length - 1];
  return starts
    .filter((start) => start < horizon)
    .flatMap((start, period) => {
      const stop = Math.min(horizon, starts[period + 1] ?? Infinity);
      const marks = [...times.filter((time) => time > start && time < stop), stop];
      const span = Math.sqrt(stop - start);
      return marks.flatMap((mark, place) => {
        const [from, to] = [Math.sqrt((marks[place - 1] ?? start) - start), Math.sqrt(mark - start)];
        const share = ((span / Math.sqrt(stop)) * (to - from)) / Math.min(span, 4 * to);
        const steps = Math.max(1, Math.round(count * share));
        return Array.from({ length: steps }, (_, step): Step => {
          if (step + 1 === steps) return { end: mark, period, isReport: times.includes(mark) };
          return { end: start + (from + ((to - from) * (step + 1)) / steps) ** 2, period, isReport: false };
        });
      });
    });
}
