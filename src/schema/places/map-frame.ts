// Whether a file's coordinates are those of the grid. Nothing is reprojected.
import { boundsOf } from "../../flow/grid/geometry.js";
import type { Grid } from "../../flow/grid/grid.js";
import { describeExtent } from "../points.js";
import { Mistake } from "../problems.js";
import { coordinateFactors, middleOf } from "../properties/coordinates.js";
import type { Scope } from "../scope.js";
import { type Box, boxAround, boxesMeet, longerSide } from "./box.js";

type Places = readonly (readonly number[])[];

export const reprojection =
  "Plumecast does not reproject. Convert the file to the grid's coordinate system, as with ogr2ogr -t_srs EPSG:<code>";

/** WGS 84, ETRS89, ED50, NAD27, NAD83, OSGB36, GDA94, GDA2020, SIRGAS 2000, CGCS2000 and JGD2011, in degrees. */
const geographicSystem = /CRS:?(?:84|83|27)|\b(?:4326|4979|4258|4230|4267|4269|6318|4277|4283|7844|4674|4490|6668)$/i;

/** What a file and the workflow say of the file's coordinates. */
export interface Frame {
  readonly file: string;
  readonly isUnitStated: boolean;
  /** What in the file calls them degrees, if anything does. */
  readonly degreesBy?: string;
}

function gridBox(grid: Grid): Box {
  const { low, high } = boundsOf(grid);
  return boxAround([low, high].map(([x, y]) => [grid.origin[0] + x, grid.origin[1] + y]));
}

function describeBox({ west, east, south, north }: Box): string {
  const [a, b, c, d] = [west, east, south, north].map((value) => Number(value.toPrecision(9)));
  return `x from ${a} to ${b}, y from ${c} to ${d}`;
}

/** Refuses longitude and latitude, in either order. @param places As read, in metres. */
export function refuseDegrees(scope: Scope, places: Places, { file, isUnitStated, degreesBy }: Frame): void {
  const box = boxAround(places);
  const reach = [Math.max(-box.west, box.east), Math.max(-box.south, box.north)];
  if (Math.max(...reach) > 360 || Math.min(...reach) > 90) return;
  const refuse = (reason: string) => {
    const otherwise = isUnitStated || scope.units.dimensionless ? "" : " If they are lengths, set coordinateUnit.";
    return new Mistake(`has ${reason}. ${reprojection}.${otherwise}`, ["file"]);
  };
  const { grid, units } = scope;
  const isElsewhere = grid !== undefined && !boxesMeet(box, gridBox(grid));
  if (isUnitStated && !isElsewhere) return;
  if (degreesBy) throw refuse(`longitude and latitude, as ${degreesBy} in ${file} says`);
  // No site spans ten degrees.
  if (units.dimensionless || longerSide(box) > 10) return;
  const likeness = `coordinates that look like longitude and latitude (${describeBox(box)})`;
  // A degree is up to 111 km, so a site in degrees is a speck on its grid.
  if (!grid) scope.warnings.add(`${file} has ${likeness}, but they are read as metres. ${reprojection}.`);
  else if (isElsewhere || longerSide(gridBox(grid)) > Math.max(360, 100 * longerSide(box)))
    throw refuse(`${likeness}, while the grid has ${describeExtent(grid, units)}`);
}

/** The length [m] of one unit in a file without headings, whose coordinates must not be degrees. */
export function mapFactor(
  scope: Scope,
  { file, coordinateUnit }: { file: string; coordinateUnit?: string },
  places: Places,
  crs = "",
): number {
  const frame = {
    file,
    isUnitStated: coordinateUnit !== undefined,
    degreesBy: geographicSystem.test(crs) ? `the crs "${crs}"` : undefined,
  };
  if (frame.degreesBy && !frame.isUnitStated) refuseDegrees(scope, places, frame);
  const [x, y] = [0, 1].map((axis) => middleOf(Float64Array.from(places, (place) => place[axis])));
  const [factor] = coordinateFactors(scope, coordinateUnit, [], [x, y]);
  if (factor === 1) refuseDegrees(scope, places, frame);
  return factor;
}

/** If the bounds of these places [m] miss the grid, a clause that says so with the likely cause. */
export function missedGrid({ grid, units }: Scope, places: Places): string | undefined {
  const box = boxAround(places);
  if (!grid || boxesMeet(box, gridBox(grid))) return undefined;
  const isSwapped = boxesMeet({ west: box.south, east: box.north, south: box.west, north: box.east }, gridBox(grid));
  const fix = isSwapped
    ? "x and y seem to be swapped."
    : "Check the coordinate system, its unit and the grid's origin.";
  const unit = units.dimensionless ? "" : ", in m";
  return `wholly outside the grid: ${describeBox(box)}${unit}, while the grid has ${describeExtent(grid, units)}. ${fix}`;
}
