// The rings in a GeoJSON file, a table or an IRAP polygon file.
import { readPolylines } from "../../formats/surfaces/polylines.js";
import { dataPath } from "../data-files.js";
import { Mistake } from "../problems.js";
import type { LocatedSource } from "../samples/located-table.js";
import { labelKey } from "../samples/selection.js";
import type { Scope } from "../scope.js";
import { chosenFeatures, warnOfUnused } from "./features.js";
import { mapFactor } from "./map-frame.js";
import { columnKeys, formatOf, requireAtMost } from "./place-files.js";
import { PlaceTable } from "./place-table.js";
import type { WrittenRing } from "./rings.js";

export interface OutlineSource extends LocatedSource {
  /** The column that tells polygons apart. */
  readonly polygon?: string;
  /** Whether to join the ends of open lines. */
  readonly close?: boolean;
}

export const mostCorners = 100_000;
const polygonColumns = ["polygon", "polygonid", "polyid", "poly", "part", "partid"];

/** Each polygon as its outer ring and its holes. */
export function polygonsInFile(scope: Scope, source: OutlineSource): WrittenRing[][] {
  const format = formatOf(scope, source, {
    geojson: [...columnKeys, "polygon"],
    table: [],
    "irap-polygons": [...columnKeys, "polygon", "where"],
  });
  if (format === "table") return fromTable(scope, source);
  if (format === "geojson") return fromGeoJson(scope, source);
  const lines = readPolylines(dataPath(scope, source.file)).map((corners, index) => [
    { corners, title: `polyline ${index + 1} of ${source.file}`, mustClose: !source.close },
  ]);
  return inMetres(scope, source, lines);
}

/** A closing corner does not count. */
function requireFewCorners(rings: readonly WrittenRing["corners"][]): void {
  const isClosed = (ring: WrittenRing["corners"]) => ring.length > 1 && String(ring[0]) === String(ring.at(-1));
  const count = rings.reduce((sum, ring) => sum + ring.length - Number(isClosed(ring)), 0);
  requireAtMost(mostCorners, count, "corners", 'Pick fewer with "where", or thin them, as with ogr2ogr -simplify.');
}

function inMetres(scope: Scope, source: OutlineSource, polygons: WrittenRing[][], crs?: string): WrittenRing[][] {
  const all = polygons.flat().map(({ corners }) => corners);
  requireFewCorners(all);
  const places = all.flat();
  if (places.length === 0) {
    const fix = "Export the outline as a polygon, or list its corners in a table.";
    throw new Mistake(`finds no polygon or closed line in ${source.file}. ${fix}`);
  }
  const factor = mapFactor(scope, source, places, crs);
  return polygons.map((rings) =>
    rings.map((ring) => ({ ...ring, corners: ring.corners.map(([x, y]) => [x * factor, y * factor]) })),
  );
}

function fromGeoJson(scope: Scope, source: OutlineSource): WrittenRing[][] {
  const { features, crs } = chosenFeatures(scope, source);
  const polygons = features.flatMap(({ number, polygons: areas, lines }) => {
    const parts = [...areas, ...lines.map((line) => [line])];
    return parts.map((rings, part) => {
      const whole = `${parts.length > 1 ? `part ${part + 1} of ` : ""}feature ${number} of ${source.file}`;
      return (rings.length > 0 ? rings : [[]]).map((corners, ring) => ({
        corners,
        title: ring > 0 ? `hole ${ring} of ${whole}` : whole,
        mustClose: part >= areas.length && !source.close,
      }));
    });
  });
  const unused = features.filter((feature) => feature.polygons.length + feature.lines.length === 0);
  warnOfUnused(scope, source.file, unused, "polygon");
  return inMetres(scope, source, polygons, crs);
}

function fromTable(scope: Scope, source: OutlineSource): WrittenRing[][] {
  const located = new PlaceTable(scope, source);
  const { table } = located;
  const rows = located.rows();
  const places = located.placesOf(rows, 2);
  const column = located.labelColumn("polygon", source.polygon, polygonColumns);
  const labels = column ? table.texts(column) : [];
  const groups = new Map<string, number[]>();
  for (const [index, row] of rows.entries()) {
    if (labels[row] === "")
      throw new Mistake(
        `has no value for "${column?.name}" on line ${table.lineOf(row)} of ${source.file}. Fill it in.`,
      );
    const key = labelKey(labels[row] ?? "");
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  const rings = [...groups.values()].map((members) => ({
    corners: members.map((index) => places[index]),
    title: column ? `polygon "${labels[rows[members[0]]]}" of ${source.file}` : source.file,
    placeOf: (corner: number) => `line ${table.lineOf(rows[members[corner]])}`,
  }));
  requireFewCorners(rings.map(({ corners }) => corners));
  if (!column) refuseHiddenParts(located, rows, source.file);
  return rings.map((ring) => [ring]);
}

/** Two leases read as one ring may well form a polygon that does not cross itself, and is wrong. */
function refuseHiddenParts(located: PlaceTable, rows: readonly number[], file: string): void {
  const { table } = located;
  const { columns: coordinates } = located.axes(["required", "required", "optional"]);
  for (const column of table.columns.filter((other) => !coordinates.includes(other))) {
    const cells = table.texts(column);
    const labels = rows.map((row) => cells[row]);
    const starts = [...labels.keys()].filter((index) => labels[index] !== labels[index - 1]);
    const isRings = starts.every((start, run) => labels[start] && (starts[run + 1] ?? rows.length) - start >= 3);
    if (starts.length > 1 && isRings && new Set(labels).size === starts.length) {
      throw new Mistake(
        `is missing. The column "${column.name}" seems to divide ${file} into ${starts.length} polygons. Name it here, pick one with "where", or remove the column if they are one.`,
        ["polygon"],
      );
    }
  }
}
