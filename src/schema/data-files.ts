import { resolve } from "node:path";
import { cellCount, type Grid } from "../flow/grid/grid.js";
import { type Deck, type DeckOptions, readDeck } from "../formats/eclipse/deck.js";
import { Mistake, suggest } from "./problems.js";
import { isPureNumber, readUnit } from "./quantities.js";
import type { Scope } from "./scope.js";
import { type Dimension, usualUnit } from "./units.js";

export function dataPath(scope: Scope, file: string): string {
  const path = resolve(scope.folder, file);
  scope.files.add(path);
  return path;
}

export function loadDeck(scope: Scope, file: string, options: DeckOptions): Deck {
  const path = dataPath(scope, file);
  const key = JSON.stringify([path, options]);
  const deck = (scope.cache.get(key) as Deck | undefined) ?? readDeck(path, options);
  scope.cache.set(key, deck);
  for (const included of deck.files) scope.files.add(included);
  return deck;
}

/** The SI value of one of a file's numbers. */
export function fileFactor({ units }: Scope, unit: string | undefined, dimension: Dimension): number {
  if (unit === undefined && (isPureNumber(dimension) || units.dimensionless)) return 1;
  if (unit === undefined)
    throw new Mistake(`is missing. Say what the file's numbers are in, such as "unit: ${usualUnit(dimension)}".`, [
      "unit",
    ]);
  return readUnit(units, unit, dimension);
}

/** One property of a GRDECL file or deck, in the file's unit. */
export function readCellArray(scope: Scope, grid: Grid, file: string, property: string | undefined): Float64Array {
  const deck = loadDeck(scope, file, { shape: grid.shape, wanted: ["PORO"] });
  const names = [...deck.arrays.keys()];
  const name = property?.toUpperCase() ?? (names.length === 1 ? names[0] : undefined);
  if (name === undefined) throw new Mistake(`is missing. Choose from: ${names.join(", ")}.`, ["property"]);
  const values = deck.arrays.get(name);
  if (!values)
    throw new Mistake(`is "${property}", which ${file} does not hold. ${suggest(name, names)}`, ["property"]);
  if (values.length !== cellCount(grid) || (deck.shape && String(deck.shape) !== String(grid.shape))) {
    const found = deck.shape ? deck.shape.join(" x ") : values.length;
    throw new Mistake(
      `has ${found} values in ${file}, but the grid has ${grid.shape.join(" x ")} = ${cellCount(grid)} cells. Make grid.cells match the file.`,
    );
  }
  return values;
}
