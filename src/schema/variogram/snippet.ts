import { stringify } from "yaml";
import type { VariogramData } from "./data.js";
import type { Settings, VariogramOptions } from "./options.js";

export interface VariogramModel {
  readonly type: string;
  /** As a share of the sill. */
  readonly nugget: number;
  /** Along the azimuth, across it and down [m]; null where the data have no pairs. A map has two entries. */
  readonly practicalRange: readonly (number | null)[];
  /** Clockwise from north [rad]. */
  readonly azimuth?: number;
  /** The weighted root mean square of data / model − 1. */
  readonly misfit: number;
}

const figure = (value: number, digits = 3) => Number(value.toPrecision(digits));

/** The field that has this model and is conditioned on these data, as a workflow writes it. */
export function fieldSnippet(
  data: VariogramData,
  model: VariogramModel,
  settings: Settings,
  options: VariogramOptions,
) {
  const { column, unit, mean, least } = data;
  const std = Math.sqrt(data.variance);
  const inUnit = (value: number) => (!unit || unit === "fraction" ? figure(value, 4) : `${figure(value, 4)} ${unit}`);
  const marginal = {
    // A property that is never negative in the data is cut off at 0 if a Gaussian field would get there.
    none: {
      field: "gaussian",
      mean: inUnit(mean),
      std: inUnit(std),
      min: least >= 0 && mean < 7 * std ? 0 : undefined,
    },
    log: { field: "lognormal", median: inUnit(Math.exp(mean)), sigmaLn: figure(std) },
    "normal-score": { field: "normal-score", decluster: options.decluster },
  }[settings.transform];
  const ranges = model.practicalRange.map((range) => (range === null ? "unknown" : `${figure(range)} m`));
  const covariance = {
    type: model.type,
    practicalRange: model.azimuth === undefined && ranges.length === 2 ? ranges[0] : ranges,
    azimuth: options.azimuth,
    nugget: model.nugget || undefined,
  };
  const { x, y, z, elevation, coordinateUnit, where, noData, decimal, delimiter } = options;
  const keys = { x, y, z, elevation, coordinateUnit, where, noData, decimal, delimiter };
  const condition = { file: settings.file, column, unit, ...keys };
  return Object.entries({ ...marginal, covariance, condition })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${stringify(value, { collectionStyle: "flow", lineWidth: 0 })}`)
    .join("");
}
