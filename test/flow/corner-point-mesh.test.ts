import { describe, expect, test } from "vitest";
import {
  cellAxes,
  cellCorners,
  cornerPointCentres,
  cornerPointMesh,
  cornerPointVolumes,
  locateCornerPointCell,
} from "../../src/flow/grid/corner-point/index.js";
import { readDeck } from "../../src/formats/eclipse/deck.js";
import { hasReference, reference } from "../support/files.js";
import { boxGrid, buildGrid, ruggedGrid } from "./corner-point-grids.js";

const near = (values) => values.map((value) => expect.closeTo(value, 9));

/** Each face as [from, to, axis, fromFactor, toFactor]. */
function facesOf(grid) {
  const { faces } = cornerPointMesh(grid);
  return Array.from(faces.from, (from, face) => [
    from,
    faces.to[face],
    faces.axis[face],
    faces.fromFactor[face],
    faces.toFactor[face],
  ]);
}

/** Overlap areas across the i faces of a box grid, where the shape factor is the area over 25 m. */
const faultAreas = (grid) =>
  facesOf(grid).flatMap(([from, to, axis, factor]) => (axis === 0 ? [[from, to, 25 * factor]] : []));

/** One column with the given depths of top, bottom, top, bottom, … */
const stack = (...depths) => boxGrid([1, 1, depths.length / 2], { depth: (node, cell) => depths[node[2] + cell[2]] });

describe("regular cells", () => {
  test.each([{}, { angle: 0.7 }, { angle: 2, mirror: -1 }])("boxes have Cartesian factors, with %j", (frame) => {
    const grid = boxGrid([4, 3, 2], frame);
    const { volume, outerFaces } = cornerPointMesh(grid);
    const factors = [300 / 25, 500 / 15, 1500 / 5];
    const faces = facesOf(grid);
    expect([...volume]).toEqual(near(Array(24).fill(15000)));
    expect(faces).toHaveLength(18 + 16 + 12);
    for (const [from, to, axis, ...halves] of faces) {
      expect([to - from, ...halves]).toEqual(near([[1, 4, 12][axis], factors[axis], factors[axis]]));
    }
    expect([0, 1, 2, 3, 4, 5].map((side) => outerFaces.filter((face) => face.side === side).length)).toEqual([
      6, 6, 8, 8, 12, 12,
    ]);
    for (const { side, factor } of outerFaces) expect(factor).toBeCloseTo(factors[side >> 1], 9);
  });

  test("corners, centres and axes follow i, j, k", () => {
    const grid = boxGrid([4, 3, 2]);
    expect([...cellCorners(grid, 21)].join(" ")).toBe(
      "50 60 10 100 60 10 50 90 10 100 90 10 50 60 20 100 60 20 50 90 20 100 90 20",
    );
    expect([...cornerPointCentres(grid).subarray(63, 66)]).toEqual([75, 75, 15]);
    expect(cellAxes(grid, 21).flat()).toEqual([50, 0, 0, 0, 30, 0, 0, 0, 10]);
    expect(cornerPointMesh(grid).outerFaces.find(({ cell, side }) => cell === 21 && side === 3).centre).toEqual([
      75, 90, 15,
    ]);
  });

  test("shear keeps the volume and lengthens the way to the top", () => {
    const grid = buildGrid(
      [2, 1, 2],
      (i, j, z) => [50 * i + 2 * z, 30 * j],
      ([, , k]) => 10 * k,
    );
    expect([...cornerPointVolumes(grid)]).toEqual(near([15000, 15000, 15000, 15000]));
    // Downwards A = (0, 0, 1500) and d = (10, 0, 5); sideways A = (300, 0, −600) and d = (25, 0, 0).
    expect(facesOf(grid).slice(0, 2)).toEqual([near([0, 1, 0, 12, 12]), near([0, 2, 2, 60, 60])]);
  });

  test("a frustum and a cell with a warped base have their exact volumes", () => {
    const frustum = buildGrid(
      [1, 1, 1],
      (i, j, z) => [i * (1 + z), j * (1 + z)],
      ([, , k]) => 3 * k,
    );
    expect(cornerPointVolumes(frustum)[0]).toBeCloseTo((4 ** 3 - 1) / 3, 9);
    expect(cornerPointVolumes(boxGrid([1, 1, 1], { depth: ([i, j, k]) => k * (10 + 8 * i * j) }))[0]).toBeCloseTo(
      1500 * 12,
      9,
    );
  });
});

describe("faults", () => {
  const thrown = (shift, layers) => boxGrid([2, 1, layers], { depth: ([, j, k], [i]) => 10 * k + i * shift(j) });

  test("a throw of 1.3 layers splits each side 7 to 3", () => {
    expect(faultAreas(thrown(() => 13, 3))).toEqual([near([2, 1, 210]), near([4, 1, 90]), near([4, 3, 210])]);
  });

  test("a throw of a whole layer joins no cells that only share an edge", () => {
    expect(faultAreas(thrown(() => -10, 2))).toEqual([near([0, 3, 300])]);
  });

  test("crossing edges cut triangles off the sides", () => {
    // The throw runs from −4 to 4 m over 30 m, so each triangle has ½ · 15 · 4 m².
    expect(faultAreas(thrown((j) => 8 * j - 4, 2))).toEqual([
      near([0, 1, 240]),
      near([0, 3, 30]),
      near([2, 1, 30]),
      near([2, 3, 240]),
    ]);
  });

  test("the overlaps of a side add up to its area, however steep the scissor", () => {
    const areas = faultAreas(thrown((j) => 57 * j - 23, 9)).filter(([from]) => from === 8);
    expect(areas).toHaveLength(8);
    expect(areas.reduce((sum, [, , area]) => sum + area, 0)).toBeCloseTo(300, 9);
  });

  test("transmissibilities on leaning pillars are those of OPM Flow 2022.10", () => {
    // From its INIT file for this grid with k = 100·exp(sin(1.7·cell + axis)) mD, in cP·m³/(day·bar).
    const expected = { "52,58": 10.071755, "21,51": 160.47401, "1,62": 0.26771849 };
    const faces = facesOf(ruggedGrid([6, 5, 4]));
    expect(faces).toHaveLength(321);
    for (const [pair, value] of Object.entries(expected)) {
      const [from, to, axis, ...factors] = faces.find(([a, b]) => pair === `${a},${b}` || pair === `${b},${a}`);
      const [first, second] = [from, to].map((cell, end) => 100 * Math.exp(Math.sin(1.7 * cell + axis)) * factors[end]);
      expect(0.00852702 / (1 / first + 1 / second) / value).toBeCloseTo(1, 5);
    }
  });
});

describe("layers", () => {
  test("flow crosses a pinched-out layer, which counts as inactive", () => {
    const grid = stack(0, 0, 0, 10, 10, 10, 10, 30);
    const { volume, outerFaces } = cornerPointMesh(grid);
    expect([...volume]).toEqual([0, 15000, 0, 30000]);
    expect(facesOf(grid)).toEqual([[1, 3, 2, 300, 150]]);
    expect(outerFaces.filter(({ side }) => side === 4).map(({ cell }) => cell)).toEqual([1]);
  });

  test("a gap or an inactive layer parts cells, unless the layer is within the pinch thickness", () => {
    const shale = { ...stack(0, 10, 10, 10.5, 10.5, 20), active: Uint8Array.of(1, 0, 1) };
    expect(facesOf({ ...stack(0, 10, 10.5, 20), pinchThickness: 1 })).toEqual([]);
    expect(facesOf(shale)).toEqual([]);
    expect(facesOf({ ...shale, pinchThickness: 1 })).toHaveLength(1);
  });

  test("faulty cells are named, unless they are inactive", () => {
    expect(() => cornerPointMesh(stack(0, 10, 10, 8))).toThrow(/Cell \(1, 1, 2\) is inverted: its bottom is 2 m above/);
    expect(() => cornerPointMesh(stack(0, 10, 7, 20))).toThrow(/\(1, 1, 2\) overlaps cell \(1, 1, 1\) above it by 3 m/);
    const folded = buildGrid(
      [3, 1, 1],
      (i, j) => [[0, 50, 40, 90][i], 30 * j],
      ([, , k]) => k,
    );
    expect(() => cornerPointMesh(folded)).toThrow(/Cell \(2, 1, 1\) is inside out/);
    expect(cornerPointMesh({ ...stack(0, 10, 10, 8), active: Uint8Array.of(1, 0) }).volume[1]).toBe(0);
  });
});

describe.skipIf(!hasReference)("public grids", () => {
  function load(name) {
    const { shape, arrays } = readDeck(reference("data", "formats", "grdecl", name));
    const active = Uint8Array.from(arrays.get("ACTNUM") ?? arrays.get("PORO").fill(1));
    return { shape, coord: arrays.get("COORD"), zcorn: arrays.get("ZCORN"), active };
  }

  test.each([
    ["reek_box_grid_w_props.grdecl", 18870],
    ["dome.grdecl", 4181],
  ])("%s has as many connections as in OPM Flow", (name, count) => {
    expect(cornerPointMesh(load(name)).faces.count).toBe(count);
  });

  test.each([
    ["27cellsAniso.grdecl", 1],
    ["petrel_egg_GRID.GRDECL", 18553 * 25 * 25 * 12.5],
  ])("%s has its nominal volume", (name, total) => {
    expect(cornerPointMesh(load(name)).volume.reduce((sum, volume) => sum + volume) / total).toBeCloseTo(1, 9);
  });

  test.each(["reek_box_grid_w_props.grdecl", "dome.grdecl", "simpleb8.grdecl", "sixcells2_described_hdr1.grdecl"])(
    "each cell of %s holds its own centre",
    (name) => {
      const grid = load(name);
      const centres = cornerPointCentres(grid);
      const { volume } = cornerPointMesh(grid);
      const isLost = (cell) =>
        volume[cell] > 0 && locateCornerPointCell(grid, centres.slice(3 * cell, 3 * cell + 3)) !== cell;
      expect([...volume.keys()].filter(isLost)).toEqual([]);
    },
  );
});
