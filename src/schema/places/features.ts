// The features of a GeoJSON file that a workflow asks for.
import { type Feature, readGeoJson } from "../../formats/geojson/read-geojson.js";
import { parseNumber } from "../../formats/numbers.js";
import { cached, dataPath } from "../data-files.js";
import { Mistake, suggest } from "../problems.js";
import type { LocatedSource } from "../samples/located-table.js";
import { labelKey, selector } from "../samples/selection.js";
import type { Scope } from "../scope.js";

export interface ChosenFeature extends Feature {
  /** Its place in the file, counted from 1. */
  readonly number: number;
}

export function chosenFeatures(scope: Scope, { file, where }: LocatedSource) {
  const path = dataPath(scope, file);
  const { features, crs } = cached(scope, ["geojson", path], () => readGeoJson(path));
  const names = [...new Set(features.flatMap(({ properties }) => [...properties.keys()]))];
  /** The file's spelling of a property. @param key The workflow's key that holds the name. */
  const named = (name: string, ...key: string[]): string => {
    const found = names.includes(name) ? name : names.find((other) => labelKey(other) === labelKey(name));
    if (found !== undefined) return found;
    throw new Mistake(`names the property "${name}", which ${file} lacks. ${suggest(name, names.slice(0, 50))}`, key);
  };
  const texts = (name: string) => {
    const property = named(name, "where", name);
    return features.map(({ properties }) => properties.get(property) ?? "");
  };
  const numbers = (name: string) =>
    texts(name).map((value, index) => {
      const number = value === "" ? Number.NaN : parseNumber(value);
      if (number !== undefined) return number;
      const problem = `is a range, but feature ${index + 1} of ${file} has "${value}". List the values to keep.`;
      throw new Mistake(problem, ["where", name]);
    });
  const isSelected = selector(where, { each: `feature of ${file}`, texts, numbers });
  const chosen = features.flatMap((feature, index): ChosenFeature[] =>
    isSelected(index) ? [{ ...feature, number: index + 1 }] : [],
  );
  if (chosen.length === 0 && features.length > 0)
    throw new Mistake(`selects no feature of ${file}. Loosen it.`, ["where"]);
  return { features: chosen, crs, names, named };
}

/** Says which features had nothing of the kind that is read, such as "point". */
export function warnOfUnused(scope: Scope, file: string, unused: readonly ChosenFeature[], kind: string): void {
  if (unused.length === 0) return;
  const numbers = unused.slice(0, 5).map(({ number }) => number);
  const more = unused.length > 5 ? ` and ${unused.length - 5} more` : "";
  scope.warnings.add(
    `Left out of ${file} for having no ${kind}: feature ${numbers.join(", ")}${more}. Use "where" to pick the features that you mean.`,
  );
}
