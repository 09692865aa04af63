import { axesOf, cellCentre, mapPoint } from "../../flow/grid/geometry.js";
import { cellPosition } from "../../flow/grid/grid.js";
import type { Study } from "../../methods/study.js";
import { countAtMost } from "../../numerics/search.js";
import type { Marker, Position, View } from "../data.js";
import { shownUnit } from "./names.js";
import type { Shown } from "./selection.js";

/** An outline with more corners than this is thinned for drawing. */
const mostCorners = 2000;

export function viewOf(study: Study, { blocks, picks }: Shown): View {
  const { grid, footprint } = study;
  const [nx, ny] = grid.shape;
  const [length, depth] = [shownUnit(study, "length"), shownUnit(study, "thickness")];
  const scaled = ([x, y = grid.origin[1]]: readonly number[]): Position => [x / length.factor, y / length.factor];
  const onMap = ([x, y]: readonly number[]) => scaled([grid.origin[0] + x, grid.origin[1] + y]);
  const shape = [picks[0].length, picks[1].length, picks[2].length] as const;
  const shownCell = (cell: number) => {
    const [i, j, k] = cellPosition(grid, cell).map((index, axis) => countAtMost(blocks[axis], index) - 1);
    return i + shape[0] * (j + shape[1] * k);
  };
  const faces = (side: -1 | 1) => {
    const layers = side < 0 ? blocks[2].slice(0, -1) : blocks[2].slice(1).map((end) => end - 1);
    const cells = layers.flatMap((k) => picks[1].flatMap((j) => picks[0].map((i) => i + nx * (j + ny * k))));
    return Float32Array.from(
      cells,
      (cell) => (grid.origin[2] + cellCentre(grid, cell)[2] + (side * axesOf(grid, cell)[2][2]) / 2) / depth.factor,
    );
  };
  const markers: Marker[] = [
    ...study.wells.map(({ name, type, cells }) => ({
      name,
      kind: type,
      cells: cells.map(shownCell),
      path: cells.map((cell) => onMap(cellCentre(grid, cell))),
    })),
    ...(footprint?.receptors ?? []).map(({ name, at, column }) => ({
      name,
      kind: "point" as const,
      cells: [shownCell(column)],
      path: [scaled(at)],
    })),
    ...study.probes.map(({ name, at, cell }) => ({
      name,
      kind: "probe" as const,
      cells: [shownCell(cell)],
      path: [scaled(at)],
    })),
  ];
  return {
    shape,
    numbers: picks.map((along) => along.map((index) => index + 1)),
    corners: Float64Array.from(blocks[1].flatMap((j) => blocks[0].flatMap((i) => onMap(mapPoint(grid, i, j))))),
    depths: grid.shape[2] > 1 ? { top: faces(-1), bottom: faces(1) } : undefined,
    isRectangular: grid.kind === "cartesian",
    lengthUnit: length.unit,
    depthUnit: depth.unit,
    depthScale: depth.factor / length.factor,
    markers,
    boundary: (footprint?.boundary?.polygons ?? [])
      .flat()
      .map((ring) => ring.filter((_, corner) => corner % Math.ceil(ring.length / mostCorners) === 0).map(scaled)),
  };
}
