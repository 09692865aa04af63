import fc from "fast-check";
import { expect, test } from "vitest";
import { readDeck } from "../../src/formats/eclipse/deck.js";
import { FormatError } from "../../src/formats/format-error.js";
import { scratchFolder } from "../support/files.js";

const scratch = scratchFolder();
const read = (text, options = {}) => readDeck(scratch.write("case.data", text), options);

test("numbers read exactly as JavaScript reads them, however they are laid out", () => {
  const anyNumber = fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map(String);
  const decimal = fc
    .tuple(fc.integer(), fc.nat(), fc.integer({ min: -30, max: 30 }))
    .map(([whole, fraction, power]) => `${whole}.${fraction}e${power}`);
  const item = fc.record({
    digits: fc.oneof(anyNumber, decimal),
    exponent: fc.constantFrom("e", "E", "d", "D"),
    repeat: fc.integer({ min: 1, max: 3 }),
    space: fc.constantFrom(" ", "\t", "\n", "\r\n", " , ", " -- 5 / it's\n"),
  });
  fc.assert(
    fc.property(fc.array(item, { minLength: 1, maxLength: 60, size: "max" }), (items) => {
      const text = items.map(
        ({ digits, exponent, repeat, space }) =>
          (repeat > 1 ? `${repeat}*` : "") + digits.replace("e", exponent) + space,
      );
      const expected = items.flatMap(({ digits, repeat }) => Array(repeat).fill(Number(digits)));
      expect([...read(`PERMX\n${text.join("")}/`).arrays.get("PERMX")]).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("any sequence of boxed operations agrees with a cell-by-cell model", () => {
  const range = (size) =>
    fc.array(fc.integer({ min: 1, max: size }), { minLength: 2, maxLength: 2 }).map((ends) => ends.sort());
  const step = fc.tuple(
    fc.constantFrom("EQUALS", "ADD", "MULTIPLY"),
    fc.integer({ min: 1, max: 9 }),
    range(5),
    range(3),
    range(2),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      let expected = Array.from({ length: 30 }, (_, cell) => cell);
      let text = `DIMENS\n5 3 2 /\nPERMX\n${expected.join(" ")} /\n`;
      for (const [keyword, operand, is, js, ks, asBox] of steps) {
        const box = [...is, ...js, ...ks].join(" ");
        text += asBox
          ? `BOX\n${box} /\n${keyword}\nPERMX ${operand} /\n/\nENDBOX\n`
          : `${keyword}\nPERMX ${operand} ${box} /\n/\n`;
        expected = expected.map((old, cell) => {
          const position = [(cell % 5) + 1, (Math.floor(cell / 5) % 3) + 1, Math.floor(cell / 15) + 1];
          const isInside = [is, js, ks].every(([low, high], axis) => position[axis] >= low && position[axis] <= high);
          return isInside ? { EQUALS: operand, ADD: old + operand, MULTIPLY: old * operand }[keyword] : old;
        });
      }
      expect([...read(text).arrays.get("PERMX")]).toEqual(expected);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test("a damaged deck is read or refused with a FormatError", () => {
  scratch.write("part.inc", "NTG\n6*1 /");
  const sound = `RUNSPEC\nTITLE\nA case\nDIMENS\n3 2 1 /\nFIELD\nPATHS\n'A' '.' /\n/\nGRID\nMAPAXES\n0 1 0 0 1 0 /
    INCLUDE\n'$A/part.inc' /\nDXV\n3*5 /\nPERMX\n1 2.5D1 4*3 /\nZONE\n6*1 /\nBOX\n1 2 1 1 1 1 /\nPORO\n.1 .2 /\nENDBOX
    COPY\nPERMX PERMY /\n/\nEDIT\nMULTIPLY\n'MULTX' 2 1 1 /\n/\nPROPS\nSWOF\n0 0 1 0\n1 1 0 1* /\nROCK\n1 2 /\nSCHEDULE\nEND`;
  const tokens = sound.split(/(?<=\s)/);
  const scrap = fc.oneof(
    fc.constantFrom(...tokens, "", "", "*", "'", "--", "-1 ", "0 ", "1e99*", "/"),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const options = fc.constantFrom(
    {},
    { unsupported: "list", missingIncludes: "skip" },
    { wanted: ["SWOF"] },
    { shape: [2, 1, 3] },
  );
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(tokens.length - 1), scrap), { maxLength: 4 }), options, (edits, chosen) => {
      const damaged = edits.reduce((words, [at, word]) => words.with(at, word), tokens);
      try {
        read(damaged.join(""), chosen);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        outcomes.refused++;
      }
    }),
    { seed: 3, numRuns: 2000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
});
