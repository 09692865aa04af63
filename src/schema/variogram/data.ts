import { declusteringWeights, histogramOf, scoreOfValue } from "../../../samplers/fields/histogram.js";
import { FormatError } from "../../formats/format-error.js";
import { usualSpelling } from "../../formats/tables/headings.js";
import { Mistake } from "../problems.js";
import { SampleTable } from "../samples/table.js";
import type { Scope } from "../scope.js";
import { isKnownUnit } from "../units.js";
import type { Settings } from "./options.js";

/** All pairs are visited, and this many samples have 200 million. */
const mostSamples = 20_000;
const leastSamples = 10;

/** A table's samples, transformed, in the file's unit. A coordinate that the file lacks is 0. */
export function variogramData(scope: Scope, settings: Settings) {
  const samples = new SampleTable(scope, settings);
  const { table, column } = samples;
  const written = table.numbers(column);
  const measured = samples.rows((row) => !Number.isNaN(written[row]));
  const placeOf = samples.places(["optional", "optional", settings.vertical ? "optional" : "unused"]);
  const hasAxis = [0, 1, 2].map((axis) => measured.some((row) => !Number.isNaN(placeOf(row)[axis])));
  if (hasAxis[0] !== hasAxis[1] || !hasAxis.includes(true)) {
    const axis = hasAxis[0] ? "y" : "x";
    const names = table.columns.map(({ name }) => name).join(", ");
    throw new Mistake(`is missing. Say which column holds that coordinate: ${names}.`, [axis]);
  }
  const rows = measured.filter((row) => placeOf(row).every((value, axis) => !hasAxis[axis] || !Number.isNaN(value)));
  if (rows.length < measured.length)
    scope.warnings.add(
      `${measured.length - rows.length} of ${measured.length} data lack a coordinate and were left out.`,
    );
  if (rows.length < leastSamples || rows.length > mostSamples) {
    throw new Mistake(
      `needs from ${leastSamples} to ${mostSamples} data, but ${samples.title} has ${rows.length}.${rows.length > mostSamples ? " Select rows with --where." : ""}`,
    );
  }
  const flat = settings.transform === "log" ? rows.find((row) => written[row] <= 0) : undefined;
  if (flat !== undefined) {
    const problem = `${written[flat]} in column "${column.name}" has no logarithm. List it under --no-data, or use --transform normal-score.`;
    throw new FormatError(table.path, problem, table.lineOf(flat));
  }

  const places = rows.map((row) => placeOf(row).map((value) => value || 0));
  const raw = rows.map((row) => written[row]);
  if (raw.every((value) => value === raw[0]))
    throw new Mistake(`needs data that vary, but all of ${samples.title} are ${raw[0]}.`);
  const weights = settings.decluster ? declusteringWeights(places, settings.decluster) : raw.map(() => 1 / raw.length);
  const histogram = histogramOf(raw, weights);
  const transforms = { none: Number, log: Math.log, "normal-score": (value: number) => scoreOfValue(histogram, value) };
  const values = raw.map((value) => transforms[settings.transform](value));
  const mean = values.reduce((sum, value, sample) => sum + weights[sample] * value, 0);
  const variance = values.reduce((sum, value, sample) => sum + weights[sample] * (value - mean) ** 2, 0);
  const least = histogram.min;
  if (settings.transform === "none" && least > 0 && histogram.max > 100 * least)
    scope.warnings.add("The data span more than two decades, so the largest rule the variogram. Try --transform log.");
  return { column: column.name, unit: unitOf(column.unit, settings.unit), places, values, mean, variance, least };
}

export type VariogramData = ReturnType<typeof variogramData>;

function unitOf(stated: string | undefined, given: string | undefined): string | undefined {
  if (given !== undefined && !isKnownUnit(given))
    throw new Mistake(`is "${given}", which is not known (letter case matters).`, ["unit"]);
  const known = stated !== undefined && isKnownUnit(usualSpelling(stated)) ? usualSpelling(stated) : undefined;
  if (known !== undefined && given !== undefined && known !== usualSpelling(given))
    throw new Mistake(`is ${given}, but the file says ${stated}. Leave it out, or correct the file.`, ["unit"]);
  return given ?? known;
}
