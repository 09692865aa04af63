import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readDeck } from "../../src/formats/eclipse/deck.js";
import { hasReference, reference } from "../support/files.js";

/** The Eclipse files that the data folder's README lists, each with the figures that NumPy gave for it. */
function listedFiles() {
  if (!hasReference) return [];
  let folder = "";
  return readFileSync(reference("data", "README.md"), "utf8")
    .split("\n")
    .flatMap((line) => {
      folder = /^## (\S+)\/$/.exec(line)?.[1] ?? folder;
      const name = /^\| `([^`]+\.(?:data|inc|grdecl)(?:\.gz)?)`/i.exec(line)?.[1];
      if (!name) return [];
      const columns = line.split("|");
      const shape = /(\d+)×(\d+)×(\d+)/.exec(columns[5])?.slice(1).map(Number);
      return [{ name: `${folder}/${name}`, shape, figures: columns[8].split("<br>") }];
    });
}

function expectDigits(actual, expected) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(6e-7 * Math.abs(expected));
}

const numbers = (text) => text.split(",").map(Number);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function expectFigure(deck, figure) {
  const [, keyword, text] = /\*\*(.+)\*\* (.*)/.exec(figure);
  const array = /^n=(\d+), min (\S+), max (\S+), mean (\S+), first ([^,\s]+)/.exec(text)?.slice(1).map(Number);
  const table = /^(?:table (\d) )?(\d+) rows, first \((.*)\), last \((.*)\), mean of column 2 (\S+)/.exec(text);
  if (array) {
    const values = keyword === "box values" ? deck.boxValues.map(({ value }) => value) : deck.arrays.get(keyword);
    const extremes = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    expect([values.length, ...extremes, values[0]]).toEqual(array.toSpliced(3, 1));
    expectDigits(mean(values), array[3]);
  } else if (table) {
    const rows = deck.tables.get(keyword)[Number(table[1] ?? 1) - 1];
    expect([rows.length, rows[0], rows.at(-1)]).toEqual([Number(table[2]), numbers(table[3]), numbers(table[4])]);
    expectDigits(mean(rows.map((row) => row[1])), Number(table[5]));
  } else expect(deck.constants.get(keyword)).toEqual([numbers(text)]);
}

describe.skipIf(!hasReference)("public Eclipse files", () => {
  const files = listedFiles();

  test("the list of files is found", () => expect(files.length).toBeGreaterThanOrEqual(46));

  test.each(files)("$name reads to its published figures", ({ name, shape, figures }) => {
    const deck = readDeck(reference("data", name), { shape, missingIncludes: "skip" });
    expect(deck.shape ?? shape).toEqual(shape);
    expect(deck.unapplied).toEqual([]);
    const stated = figures.filter((figure) => figure.includes("**"));
    for (const figure of stated) expectFigure(deck, figure);
    if (stated.length === 0) expect([deck.arrays.size, deck.skipped.includes("TSTEP")]).toEqual([0, true]);
  });

  test("the Egg deck's permeability is realization 1 mirrored in j, with PERMZ a tenth of it", () => {
    const { arrays } = readDeck(reference("data", "egg", "Egg_Model_ECL.DATA"));
    const listed = readDeck(reference("data", "egg", "realizations", "PERM1_ECL.INC")).arrays.get("PERMX");
    const mirrored = listed.map((_, cell) => listed[cell + 60 * (59 - 2 * (Math.floor(cell / 60) % 60))]);
    expect(arrays.get("PERMY").every((value, cell) => value === mirrored[cell])).toBe(true);
    expect(arrays.get("PERMZ").every((value, cell) => value === mirrored[cell] * 0.1)).toBe(true);
  });

  test("a deck without its includes is refused by their name", () => {
    const path = reference("data", "spe10-model2", "SPE10_MODEL2.DATA");
    expect(() => readDeck(path, { wanted: ["SWOF"] })).toThrow(/DATA:\d+: INCLUDE names "SPE10MODEL2_PHI.INC"/);
  });
});
