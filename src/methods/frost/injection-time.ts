import { mean, sampleStandardDeviation } from "simple-statistics";
import type { Stage, Tally } from "../method.js";

/** The mean equivalent injection time (EIT): how long the initial rate would take to inject what has been injected. */
export interface InjectionClock {
  /** [s] */
  at(time: number): number;
  /** The time at which the EIT reaches a value [s]. */
  timeOf(injectionTime: number): number;
  /** The standard error of ln EIT that comes from the pilot runs. */
  logError(time: number): number;
  /** EIT = coefficient·t^exponent in SI, and how much single realizations scatter about it, as std / mean. */
  readonly fit: {
    readonly coefficient: number;
    readonly exponent: number;
    readonly pilots: number;
    readonly scatter: number;
  };
}

export const steadyClock: InjectionClock = {
  at: (time) => time,
  timeOf: (injectionTime) => injectionTime,
  logError: () => 0,
  fit: { coefficient: 1, exponent: 1, pilots: 0, scatter: 0 },
};

/** Full runs to a quarter and a half of the last time. */
export function pilotStage(count: number, horizon: number): Stage {
  return {
    name: "pilots",
    count,
    rowLength: 2,
    fields: [],
    times: [horizon / 4, horizon / 2],
    needs: ["equivalentInjectionTime"],
    observe(model, inputs, context, { row }) {
      row.set(model.simulate(inputs, context).series?.equivalentInjectionTime ?? []);
      if (!row.every((value) => value > 0 && value < Infinity))
        throw new Error(`The equivalent injection time is ${row.join(" and ")}.`);
    },
  };
}

/** The power law through the pilots' two means (Ibrahima, Tchelepi and Meyer, 2017, Eq. 25). */
export function fitClock(pilots: Tally, horizon: number): InjectionClock {
  const [early, late] = [0, 1].map((place) => Array.from(pilots.column((row) => row[place])));
  const [earlyMean, lateMean] = [mean(early), mean(late)];
  const exponent = Math.log2(lateMean / earlyMean);
  const start = horizon / 4;
  const spread = (values: number[]) => (values.length > 1 ? sampleStandardDeviation(values) : Number.NaN);
  return {
    at: (time) => earlyMean * (time / start) ** exponent,
    timeOf: (injectionTime) => start * (injectionTime / earlyMean) ** (1 / exponent),
    logError(time) {
      // ln EIT(t) is linear in the logarithms of the two means, so the delta method gives its error.
      const weight = Math.log2(time / start);
      return (
        spread(early.map((value, pilot) => ((1 - weight) * value) / earlyMean + (weight * late[pilot]) / lateMean)) /
        Math.sqrt(early.length)
      );
    },
    fit: {
      coefficient: earlyMean / start ** exponent,
      exponent,
      pilots: early.length,
      scatter: spread(late) / lateMean,
    },
  };
}
