/**
 * The ends of the pressure steps up to each report time. Steps are even in √t, because the injected fluid changes the
 * resistance round an inlet fastest at first. An early report gets at least a quarter of `updates` before it.
 */
export function pressureStepEnds(times: readonly number[], updates: number): number[][] {
  const horizon = Math.sqrt(times[times.length - 1]);
  return times.map((time, report) => {
    const [from, to] = [Math.sqrt(times[report - 1] ?? 0), Math.sqrt(time)];
    const steps = Math.max(1, Math.round((updates * (to - from)) / Math.min(horizon, 4 * to)));
    return Array.from({ length: steps }, (_, step) =>
      step + 1 === steps ? time : (from + ((to - from) * (step + 1)) / steps) ** 2,
    );
  });
}
