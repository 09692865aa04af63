import fc from "fast-check";
import { expect, test } from "vitest";
import { readGslibGrid, splitRealizations } from "../../src/formats/tables/gslib-grid.js";
import { scratchFolder } from "../support/files.js";

const scratch = scratchFolder();
const read = (text) => readGslibGrid(scratch.write("grid.out", text));
const rows = (count) => Array.from({ length: count }, (_, index) => index).join("\n");

test.each([
  ["4 3 2\n1", [4, 3, 2]],
  ["4 3 2 0.5 0.5 0.5 1 1 1\n1", [4, 3, 2]],
  ["grid 7 (4x3x2)\n1", [4, 3, 2]],
  ["SGSIM realizations\n 1 4 3 2 .5 .5 .5 1 1 1 2", [4, 3, 2]],
  ["nx=4, ny=3\n1", [4, 3, 1]],
  ["Made 2024 10 17\n1", undefined],
  ["\n1", undefined],
])("the header %j gives the shape %j", (top, shape) => {
  const grid = read(`${top}\nvalue\n${rows(48)}\n`);
  expect(grid.shape).toEqual(shape);
  expect(grid.properties[0].values).toHaveLength(48);
});

test("realizations read the same stacked or side by side", () => {
  const ensemble = fc.array(fc.array(fc.double({ min: -900, max: 1e6, noNaN: true }), { minLength: 6, maxLength: 6 }), {
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.property(ensemble, (drawn) => {
    const fields = drawn.map((field) => field.map((value) => value + 0)); // −0 prints as 0
    const stacked = read(`3 2 1\n1\nk\n${fields.flat().join("\n")}`);
    const names = fields.map((_, index) => `k__real${index}`).join("\n");
    const lines = fields[0].map((_, cell) => fields.map((field) => field[cell]).join(" "));
    const beside = read(`g (3x2x1)\n${fields.length}\n${names}\n${lines.join("\n")}\n`);
    for (const grid of [stacked, beside]) {
      expect(splitRealizations("g", grid, 6).map((field) => [...field])).toEqual(fields);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("one variable can be picked, and the no-data values of GSLIB and SGeMS are NaN", () => {
  const grid = read("t\n2\npor\nperm\n.1 -999\n.2 5\n.3 -9966699\n.4 7\n");
  expect(splitRealizations("g", grid, 2, "PERM").map((field) => [...field])).toEqual([
    [NaN, 5],
    [NaN, 7],
  ]);
  expect(() => splitRealizations("g", grid, 2, "ntg")).toThrow(/"ntg".*"por", "perm"/);
  expect(() => splitRealizations("g", grid, 3)).toThrow(/4 rows.*3 cells/);
});

test.each([
  [`4 3 2\n1\nv\n${rows(23)}`, /23 rows.*4 × 3 × 2/],
  ["t\n2\na\nb\n1 2\n3\n", /3 values.*2 variables/],
  ["t\n1\na\n1\n2\n3o\n", /:6: "3o" is not a number/],
  ["x,y\n1,2\n", /not a GSLIB file/],
])("damaged file %# is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
