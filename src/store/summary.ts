import type { Estimate, Selection } from "../methods/method.js";
import { type Study, variesInTime } from "../methods/study.js";
import { siUnit } from "../schema/units.js";
import { type Chance, chanceOf } from "../statistics/proportion.js";
import type { Checkpoint } from "./checkpoint.js";
import { asJson } from "./files.js";
import { formatVersion } from "./manifest.js";
import type { Failure } from "./stage-record.js";

/** A distribution in brief, in SI. A number is null where it is undefined, or is the time of an event that never happens. */
export interface Statistics {
  /** [s], for a quantity that changes with time. */
  readonly time?: number;
  readonly count: number;
  readonly mean: number | null;
  readonly std: number | null;
  /** Of the mean, from sampling. It does not cover the error of the method or the grid. */
  readonly standardError: number | null;
  /** By non-exceedance level. */
  readonly quantiles: Readonly<Record<string, number | null>>;
  /** The chance of exceeding each threshold, for a field that has any. */
  readonly exceedance?: readonly (Chance & { readonly threshold: number })[];
  /** The chance that an event has happened by each time [s]. */
  readonly by?: readonly (Chance & { readonly time: number })[];
  /** The chance that an indicator is 1. */
  readonly chance?: Chance;
  /** The share of realizations in which an event is not seen, if above zero. */
  readonly never?: number;
}

/** What summary.json holds. */
export interface Summary {
  readonly formatVersion: number;
  readonly name: string;
  readonly model: string;
  readonly method: string;
  readonly seed: number;
  readonly realizations: { readonly requested: number; readonly used: number; readonly failed: number };
  readonly cells: readonly number[];
  /** [s] */
  readonly times: readonly number[];
  /** The SI unit of each quantity. */
  readonly units: Readonly<Record<string, string>>;
  /** The plume is where `field` exceeds `threshold`, and the pressure front where the overpressure exceeds the critical one. */
  readonly footprint?: { readonly field: string; readonly threshold: number; readonly criticalOverpressure?: number };
  /** For each probe and field, an entry for each time; a steady field has one. */
  readonly probes: Readonly<Record<string, Readonly<Record<string, readonly Statistics[]>>>>;
  readonly series: Readonly<Record<string, readonly Statistics[]>>;
  readonly scalars: Readonly<Record<string, Statistics>>;
  readonly diagnostics: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  readonly failures: readonly Failure[];
}

/** With fewer realizations than this, a standard error is itself too uncertain to lean on. */
const fewRealizations = 30;

export function statisticsOf(
  study: Study,
  estimate: Estimate,
  selection: Selection,
  deadlines = study.times,
): Statistics {
  const { quantity, time } = selection;
  const { isEvent, isIndicator } = estimate.quantities[quantity];
  const law = estimate.law(selection);
  const { count, mean, std, standardError } = law;
  const never = Number.isNaN(mean) ? 1 - law.cdf(Number.MAX_VALUE) : 0;
  return asJson({
    time,
    count,
    mean,
    std,
    standardError,
    quantiles: Object.fromEntries(study.quantiles.map((level) => [level, law.quantile(level)])),
    exceedance: study.exceedance[quantity]?.map((threshold) => ({
      threshold,
      ...chanceOf(1 - law.cdf(threshold), count),
    })),
    by: isEvent ? deadlines.map((deadline) => ({ time: deadline, ...chanceOf(law.cdf(deadline), count) })) : undefined,
    chance: isIndicator ? chanceOf(mean, count) : undefined,
    never: never > 0 ? never : undefined,
  });
}

export function summarize(checkpoint: Checkpoint, estimate: Estimate): Summary {
  const { study } = checkpoint.state;
  const { failures, main } = checkpoint;
  const site = study.footprint;
  const quantities = Object.entries(estimate.quantities);
  const ofKind = (kind: string, cell?: number) =>
    quantities
      .filter(([, output]) => output.kind === kind)
      .map(([quantity, output]) => {
        const times = variesInTime(output) ? study.times : [undefined];
        return [quantity, times.map((time) => statisticsOf(study, estimate, { quantity, time, cell }))] as const;
      });
  const { diagnostics, warnings } = estimate.assess();
  return asJson({
    formatVersion,
    name: study.name,
    model: study.model,
    method: study.method.type,
    seed: study.seed,
    realizations: { requested: study.method.realizations, used: main.count, failed: failures.length },
    cells: study.grid.shape,
    times: study.times,
    units: Object.fromEntries(
      quantities.map(([quantity, { dimension }]) => [quantity, siUnit(study.units, dimension)]),
    ),
    footprint: site && { field: site.field, threshold: site.threshold, criticalOverpressure: site.review?.threshold },
    probes: Object.fromEntries(study.probes.map(({ name, cell }) => [name, Object.fromEntries(ofKind("field", cell))])),
    series: Object.fromEntries(ofKind("series")),
    scalars: Object.fromEntries(ofKind("scalar").map(([quantity, [statistics]]) => [quantity, statistics])),
    diagnostics,
    warnings: [...warningsOf(checkpoint), ...warnings],
    failures,
  });
}

/** Those that do not depend on the method. */
export function warningsOf({ state, main, failures }: Checkpoint): string[] {
  const warnings = [...state.warnings];
  const { realizations } = state.study.method;
  if (main.state.done < realizations)
    warnings.push(
      `The run is partial: ${main.state.done} of ${realizations} realizations are done. Run it again to finish.`,
    );
  if (failures.length > 0) {
    warnings.push(
      `${failures.length} of ${main.state.done} realizations failed and are left out, which can bias the results. The first, number ${failures[0].index}: ${failures[0].cause}`,
    );
  }
  if (main.count < fewRealizations)
    warnings.push(
      `With ${main.count} realization${main.count === 1 ? "" : "s"}, quantiles and standard errors are rough. Use at least ${fewRealizations}.`,
    );
  // A later stage has more realizations, so its count of a warning stands.
  const notes = new Map(
    state.stages.flatMap(({ notes, done }) =>
      notes.map(({ message, count }) => [message, `${message} (${count} of ${done} realizations)`] as const),
    ),
  );
  for (const [message, counted] of notes) if (!state.warnings.includes(message)) warnings.push(counted);
  return warnings;
}
