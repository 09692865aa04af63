// Small runs whose grids differ along every axis, so that a swapped or mirrored axis shows.
import { run } from "../../src/index.js";
import { buildGrid } from "../flow/corner-point-grids.js";
import { wellPair } from "../support/sites.js";

export const origin = [512345.25, 6543210.75, 1500];
export const widths = { x: [40, 60, 50, 30, 70], y: [30, 50, 20, 40], z: [4, 10, 6] };
export const shape = [5, 4, 3];
/** Cell (3, 1, 2), counted from 1. */
export const inactiveCell = 22;
export const metres = (values) => values.map((value) => `${value} m`);
export const onMap = (...local) => local.map((value, axis) => origin[axis] + value);

const flags = Array.from({ length: 60 }, (_, cell) => Number(cell !== inactiveCell)).join(" ");
const wells = [
  { name: "=I", cell: [1, 1], rate: "20 m3/day" },
  { name: "P", type: "producer", cell: [5, 4], pressure: "100 bar" },
];
const method = { type: "monte-carlo", realizations: 5 };

/** Uneven Cartesian cells at UTM coordinates, with a boundary written clockwise, two points and a probe. */
export async function unevenRun(scratch) {
  const grid = {
    spacing: { x: metres(widths.x), y: metres(widths.y), z: metres(widths.z) },
    origin: metres(origin),
    active: { file: scratch.write("active.grdecl", `ACTNUM\n${flags} /\n`), property: "ACTNUM" },
  };
  const corners = [onMap(5, 5), onMap(5, 95), onMap(145, 95), onMap(145, 5)];
  const outputs = {
    probes: { "=1+1": metres(onMap(70, 55, 9)) },
    footprint: {
      boundary: corners.map(metres),
      points: { near: metres(onMap(125, 55)), far: metres(onMap(215, 15)) },
      crs: "EPSG:32631",
    },
  };
  const workflow = wellPair({ wells }, { name: "a --> <b>\nPORO", grid, method, outputs });
  return (await run(workflow, { out: scratch.path("uneven"), workers: 1 })).folder;
}

/** Leaning pillars, turned by 30 degrees, with a fault of 7 m after i = 2. `mirror` -1 makes j run the other way. */
export async function faultedRun(scratch, mirror) {
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  const { coord, zcorn } = buildGrid(
    shape,
    (i, j, z) => [50 * i * cos - 30 * mirror * j * sin + 0.1 * z, 50 * i * sin + 30 * mirror * j * cos],
    ([i, j, k], cell) => 10 * k + i + 0.5 * j + (cell[0] >= 2 ? 7 : 0),
  );
  const deck = `GRIDUNIT\nMETRES /\nSPECGRID\n5 4 3 1 F /\nPINCH\n0.5 /\nMULTX\n30*0.5 30*1 /\nMULTPV\n59*1 2 /
COORD\n${coord.map((value, at) => value + origin[at % 3]).join("\n")} /
ZCORN\n${zcorn.map((depth) => depth + origin[2]).join("\n")} /\nACTNUM\n${flags} /\n`;
  const grid = { file: scratch.write(`faulted${mirror}.grdecl`, deck) };
  return (await run(wellPair({ wells }, { grid, method }), { out: scratch.path(`faulted${mirror}`), workers: 1 }))
    .folder;
}

/** The middle of cell `index`, counted from 0, along an axis of the uneven grid [m]. */
export function unevenCentre(axis, index) {
  const along = widths["xyz"[axis]];
  return origin[axis] + along.slice(0, index).reduce((sum, width) => sum + width, 0) + along[index] / 2;
}
