import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { locateCornerPointCell, locateCornerPointColumn } from "../../src/flow/grid/corner-point/index.js";
import { traceSegment } from "../../src/flow/grid/geometry.js";
import { boxGrid, buildGrid, ruggedGrid, turn } from "./corner-point-grids.js";

const traceCornerPoint = (geometry, start, end) => traceSegment({ ...geometry, kind: "corner-point" }, start, end);

describe.each([{}, { angle: 0.7 }, { angle: 2, mirror: -1 }])("boxes with %j", (frame) => {
  const grid = boxGrid([5, 4, 3], frame);
  const trace = (start, end, within = grid) => traceCornerPoint(within, turn(start, frame), turn(end, frame));
  const pieces = (cells) =>
    cells.map((cell, at) => ({
      cell,
      from: expect.closeTo(at / cells.length, 9),
      to: expect.closeTo((at + 1) / cells.length, 9),
    }));

  test("centres, faces, edges and corners lie in half-open cells", () => {
    for (let i = -0.5; i <= 5.5; i += 0.5) {
      for (let j = -0.5; j <= 4.5; j += 0.5) {
        const column = i >= 0 && i < 5 && j >= 0 && j < 4 ? Math.floor(i) + 5 * Math.floor(j) : -1;
        expect(locateCornerPointColumn(grid, ...turn([50 * i, 30 * j], frame))).toBe(column);
        for (let k = -0.5; k <= 3.5; k += 0.5) {
          const cell = column >= 0 && k >= 0 && k < 3 ? column + 20 * Math.floor(k) : -1;
          expect(locateCornerPointCell(grid, turn([50 * i, 30 * j, 10 * k], frame))).toBe(cell);
        }
      }
    }
  });

  test("a well along an edge, in a face or through corners is counted once", () => {
    expect(trace([50, 30, 0], [50, 30, 30])).toEqual(pieces([6, 26, 46]));
    expect(trace([200, 30, 10], [0, 30, 10])).toEqual(pieces([28, 27, 26, 25]));
    expect(trace([0, 0, 0], [150, 90, 30])).toEqual(pieces([0, 26, 52]));
  });

  test("a slanted well that starts outside has the pieces computed independently", () => {
    const found = trace([-20, 10, 35], [180, 100, 5], boxGrid([4, 4, 4], frame));
    expect([found.length, found[0].cell, found.at(-1).cell]).toEqual([10, 48, 15]);
    expect(found.reduce((sum, { from, to }) => sum + to - from, 0) * Math.hypot(200, 90, 30)).toBeCloseTo(199.2235, 4);
  });

  test("a well that misses the grid has no pieces", () => {
    expect(trace([-5, 0, 0], [-5, 90, 30])).toEqual([]);
  });
});

test("a level well leaves and re-enters a warped cell", () => {
  // Along the diagonal the boundary lies at 10 + 16·t·(1 − t), which is 13 at t = ¼ and ¾.
  const grid = boxGrid([1, 1, 2], { depth: ([i, j, k]) => (k === 1 ? 10 + 8 * Number(i !== j) : 20 * k) });
  const found = traceCornerPoint(grid, [0, 0, 13], [50, 30, 13]);
  expect(found.map(({ cell, to }) => [cell, Number(to.toFixed(9))]).join(" ")).toBe("1,0.25 0,0.75 1,1");
});

test("leaning pillars carry a vertical well into the next column", () => {
  const grid = buildGrid(
    [2, 1, 1],
    (i, j, z) => [50 * i + z, 30 * j],
    ([, , k]) => 40 * k,
  );
  expect(
    traceCornerPoint(grid, [60, 5, 0], [60, 5, 40])
      .map(({ cell, to }) => [cell, to])
      .join(" "),
  ).toBe("1,0.25 0,1");
  expect([69, 71].map((x) => locateCornerPointColumn(grid, x, 5))).toEqual([0, 1]);
});

test("an inactive column with stray pillars hides no active cell", () => {
  const grid = buildGrid(
    [3, 1, 1],
    (i, j) => [[0, 50, 100, -500][i], 30 * j],
    ([, , k]) => 10 * k,
  );
  grid.active[2] = 0;
  expect([locateCornerPointCell(grid, [20, 5, 5]), locateCornerPointColumn(grid, 20, 5)]).toEqual([0, 0]);
});

test("in a faulted grid, every point of a well lies in the cell of its piece", () => {
  const grid = ruggedGrid();
  const point = fc.tuple(
    fc.integer({ min: -20, max: 280 }),
    fc.integer({ min: -10, max: 130 }),
    fc.integer({ min: 0, max: 90 }),
  );
  fc.assert(
    fc.property(point, point, (start, end) => {
      fc.pre(start.join() !== end.join());
      const found = traceCornerPoint(grid, start, end);
      for (let fraction = Math.PI / 1000; fraction < 1; fraction += 0.01) {
        const holders = found.filter(({ from, to }) => from <= fraction && fraction < to).map(({ cell }) => cell);
        const cell = locateCornerPointCell(
          grid,
          start.map((value, axis) => value + fraction * (end[axis] - value)),
        );
        expect(holders).toEqual(cell < 0 ? [] : [cell]);
      }
    }),
    { seed: 4, numRuns: 100 },
  );
});
