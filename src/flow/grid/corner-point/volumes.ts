import { cellCount, cellPosition } from "../grid.js";
import { type CornerPointGeometry, depthTolerance, loadCell } from "./geometry.js";
import { Hexahedron } from "./hexahedron.js";

/** A cell whose volume is below this share of width² × thickness has none, but for rounding. */
const flatness = 1e-10;

/**
 * Bulk volumes [m³]: 0 in inactive cells and in those that have collapsed, which therefore count as inactive.
 * @throws Error naming an active cell that is inverted, or that overlaps the active cell above it.
 */
export function cornerPointVolumes(geometry: CornerPointGeometry): Float64Array {
  checkLengths(geometry);
  const { shape, active } = geometry;
  const tolerance = depthTolerance(geometry);
  const volumes = new Float64Array(cellCount(geometry));
  const columns = shape[0] * shape[1];
  const cellAbove = new Int32Array(columns).fill(-1);
  const bottomAbove = new Float64Array(4 * columns);
  const hexahedron = new Hexahedron();
  let balance = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    if (!active[cell]) continue;
    const volume = checkedVolume(geometry, cell, loadCell(geometry, cell, hexahedron), tolerance);
    if (volume === 0) continue;
    const column = cell % columns;
    for (let corner = 0; corner < 4; corner++) {
      const overlap = bottomAbove[4 * column + corner] - hexahedron.corners[3 * corner + 2];
      if (cellAbove[column] >= 0 && overlap > tolerance) {
        const pair = `Cell ${label(geometry, cell)} overlaps cell ${label(geometry, cellAbove[column])} above it`;
        throw new Error(`${pair} by ${metres(overlap)}. Correct ZCORN, or make one of them inactive with ACTNUM.`);
      }
      bottomAbove[4 * column + corner] = hexahedron.corners[3 * corner + 14];
    }
    cellAbove[column] = cell;
    volumes[cell] = volume;
    balance += Math.sign(volume);
  }

  // Most cells show which way the axes turn; one that turns the other way has pillars that cross.
  const handedness = balance < 0 ? -1 : 1;
  for (let cell = 0; cell < volumes.length; cell++) {
    if (volumes[cell] * handedness < 0) {
      const problem = `Cell ${label(geometry, cell)} is inside out: its pillars cross.`;
      throw new Error(`${problem} Correct COORD, or make the cell inactive with ACTNUM.`);
    }
    volumes[cell] = Math.abs(volumes[cell]);
  }
  return volumes;
}

function checkedVolume(geometry: CornerPointGeometry, cell: number, hexahedron: Hexahedron, tolerance: number): number {
  const volume = hexahedron.signedVolume();
  if (!Number.isFinite(volume)) {
    throw new Error(`Cell ${label(geometry, cell)} has a corner that is not a number. Correct COORD and ZCORN.`);
  }
  let thickness = 0;
  for (let corner = 0; corner < 4; corner++) {
    thickness += hexahedron.thickness(corner) / 4;
    if (hexahedron.thickness(corner) >= -tolerance) continue;
    const problem = `Cell ${label(geometry, cell)} is inverted: its bottom is ${metres(-hexahedron.thickness(corner))}`;
    throw new Error(
      `${problem} above its top. ZCORN must be depth, rising with k; or make the cell inactive with ACTNUM.`,
    );
  }
  const { corners } = hexahedron;
  let width = 0;
  for (let at = 3; at < 12; at++) width = Math.max(width, Math.abs(corners[at] - corners[at % 3]));
  return thickness > 1e-3 * tolerance && Math.abs(volume) > flatness * width * width * thickness ? volume : 0;
}

function checkLengths({ shape, coord, zcorn, active }: CornerPointGeometry): void {
  const cells = cellCount({ shape });
  const needs = [
    ["COORD", coord.length, 6 * (shape[0] + 1) * (shape[1] + 1)],
    ["ZCORN", zcorn.length, 8 * cells],
    ["ACTNUM", active.length, cells],
  ];
  for (const [name, length, needed] of needs) {
    if (length === needed) continue;
    throw new Error(`${name} has ${length} values, but a grid of ${shape.join(" × ")} cells needs ${needed}.`);
  }
}

function label(geometry: CornerPointGeometry, cell: number): string {
  const position = cellPosition(geometry, cell).map((index) => index + 1);
  return `(${position.join(", ")})`;
}

function metres(length: number): string {
  return `${Number(length.toPrecision(3))} m`;
}
