// From a table of samples to the field that a workflow should declare for them.
import { profileOf } from "../../../samplers/fields/covariance.js";
import { FormatError } from "../../formats/format-error.js";
import {
  type Direction,
  experimentalVariogram,
  horizontal,
  type LagClass,
  vertical,
  verticalSpacing,
} from "../../statistics/variogram.js";
import { fitVariogram } from "../../statistics/variogram-fit.js";
import { InputError, Mistake, type Path } from "../problems.js";
import { newScope, type Scope } from "../scope.js";
import { formatNumber } from "../units.js";
import { type VariogramData, variogramData } from "./data.js";
import { fittedTypes, optionsSchema, type Settings, type VariogramOptions } from "./options.js";
import { fieldSnippet, type VariogramModel } from "./snippet.js";

export type { VariogramOptions };

/** Distances are in metres. The mean and the variances are those of the transformed data, in the file's unit. */
export interface Variogram {
  readonly column: string;
  readonly unit?: string;
  readonly transform: string;
  readonly count: number;
  readonly mean: number;
  /** Also the model's sill. */
  readonly variance: number;
  readonly directions: readonly { name: string; classes: readonly (LagClass & { model: number })[] }[];
  readonly model: VariogramModel;
  /** To paste under a cell property of a workflow. */
  readonly yaml: string;
  readonly warnings: readonly string[];
}

/** A class of fewer pairs is too noisy to judge a model by (Journel and Huijbregts, 1978). */
const fewPairs = 30;
const poorFit = 0.3;

/** @throws InputError for a table or an option that cannot be used. */
export function variogramOf(file: string, options: VariogramOptions): Variogram {
  const scope = newScope(".", false);
  const flagOf = ([key]: Path) =>
    key === undefined ? "The variogram" : `--${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const parsed = optionsSchema(scope).safeParse({ ...options, file });
  if (!parsed.success)
    throw new InputError(
      parsed.error.issues.map(({ path, message }) => ({ message: `${flagOf(path as Path)} ${message}` })),
    );
  try {
    return analyse(scope, parsed.data, options);
  } catch (error) {
    if (error instanceof Mistake) throw new InputError(`${flagOf(error.path)} ${error.message}`);
    throw error instanceof FormatError ? new InputError(error.message) : error;
  }
}

function analyse(scope: Scope, settings: Settings, options: VariogramOptions): Variogram {
  const data = variogramData(scope, settings);
  const { column, unit, places, values, mean, variance } = data;
  const { across, down } = directionsFor(scope, data, settings);
  const measured = [...across, ...down].map(([name, direction]) => {
    const classes = experimentalVariogram(places, values, direction, settings.lags);
    if (classes.length >= 3) return { name, classes };
    throw new Mistake(
      `has pairs at only ${classes.length} distances in the direction "${name}", and a fit needs 3. Change the lag, or widen --tolerance.`,
    );
  });
  const fits = (settings.type ? [settings.type] : fittedTypes).map((type) => {
    const profile = profileOf({ type });
    const correlation = (ranges: number) => profile.correlation(ranges * profile.practicalRange);
    const all = measured.map(({ classes }) => classes);
    // Without any nugget, a Gaussian model makes the kriging system of close data singular.
    return { type, correlation, ...fitVariogram(all, variance, correlation, type === "gaussian" ? 0.01 : 0) };
  });
  const [{ type, correlation, nugget, ranges, misfit }] = fits.sort((a, b) => a.misfit - b.misfit);
  const directions = measured.map(({ name, classes }, direction) => {
    for (const doubt of doubtsAbout(classes, ranges[direction], variance)) scope.warnings.add(`${name}: ${doubt}`);
    const modelAt = (distance: number) => variance * (1 - (1 - nugget) * correlation(distance / ranges[direction]));
    return { name, classes: classes.map((lagClass) => ({ ...lagClass, model: modelAt(lagClass.distance) })) };
  });
  const map = across.length === 0 ? [null, null] : [ranges[0], ranges[across.length - 1]];
  const model = {
    type,
    nugget,
    practicalRange: [...map, ...ranges.slice(across.length)],
    azimuth: settings.azimuth,
    misfit,
  };
  if (misfit > poorFit)
    scope.warnings.add(
      "The model fits poorly, so do not rely on it. Try a transform, a longer lag, or one facies at a time.",
    );
  if (unit === undefined)
    scope.warnings.add("The column states no unit. Unless it is a fraction, give one with --unit.");
  const yaml = fieldSnippet(data, model, settings, options);
  const { transform } = settings;
  return {
    column,
    unit,
    transform,
    count: values.length,
    mean,
    variance,
    directions,
    model,
    yaml,
    warnings: [...scope.warnings],
  };
}

function directionsFor({ warnings }: Scope, { places }: VariogramData, settings: Settings) {
  const { azimuth, tolerance, lags } = settings;
  const [width, length, height] = [0, 1, 2].map((axis) => {
    const along = places.map((place) => place[axis]);
    return Math.max(...along) - Math.min(...along);
  });
  const spacing = verticalSpacing(places, tolerance);
  if (spacing === undefined && height > 0) warnings.add("Few samples lie above one another, so depth was ignored.");
  // A whole number of spacings keeps regular samples in the middle of their classes.
  const verticalLag = spacing && (settings.verticalLag ?? spacing * Math.ceil(height / 100 / spacing));
  const down: [string, Direction][] = verticalLag ? [["vertical", vertical(verticalLag, tolerance)]] : [];
  const diagonal = Math.hypot(width, length);
  if (diagonal === 0 && down.length === 0) throw new Mistake("needs data at several places, but all share one.");
  if (diagonal === 0) {
    warnings.add("One well says nothing of the horizontal ranges. Fill them in from other knowledge.");
    return { across: [], down };
  }
  // Pairs further apart than a third of the diagonal come from the edges alone.
  const lag = settings.lag ?? diagonal / 3 / lags;
  const band = verticalLag ? verticalLag / 2 : Infinity;
  const sector = (bearing: number): [string, Direction] => [
    `azimuth ${formatNumber(((bearing * 180) / Math.PI) % 180)} deg`,
    horizontal(lag, band, { azimuth: bearing, tolerance }),
  ];
  const across: [string, Direction][] =
    azimuth === undefined ? [["horizontal", horizontal(lag, band)]] : [sector(azimuth), sector(azimuth + Math.PI / 2)];
  return { across, down };
}

function doubtsAbout(classes: readonly LagClass[], range: number, sill: number): string[] {
  const solid = classes.filter(({ pairs }) => pairs >= fewPairs);
  if (solid.length < 3)
    return [`most classes have under ${fewPairs} pairs, so the range is poorly known. Try a longer lag.`];
  const far = solid.slice(-3).reduce((sum, { semivariance }) => sum + semivariance, 0) / 3;
  return [
    range > classes[classes.length - 1].distance &&
      "the range lies beyond the last class, so it is extrapolated. Try a longer lag.",
    range < solid[1].distance && "the range is shorter than the data resolve, and cannot be told from a nugget.",
    far > 1.3 * sill && "the variogram climbs well above the variance. That suggests a trend, which the model lacks.",
  ].filter((doubt) => doubt !== false);
}
