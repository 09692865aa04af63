// GeoJSON (RFC 7946, and the `crs` member of its 2008 form) as a flat list of features.
import { FormatError, quoted } from "../format-error.js";
import { readText } from "../source.js";
import { parseJson } from "./json.js";

/** x, y and perhaps z, as written. */
export type Position = readonly number[];

/** A feature's geometry, with multiple and nested parts sorted by kind. A bare geometry counts as one feature. */
export interface Feature {
  /** Those with a simple value, as text. The feature's own `id` is among them unless a property has that name. */
  readonly properties: ReadonlyMap<string, string>;
  readonly points: Position[];
  readonly lines: Position[][];
  /** Each is its outer ring, then its holes. */
  readonly polygons: Position[][][];
}

export interface GeoJson {
  readonly features: readonly Feature[];
  /** The name of the coordinate system, if the file states one. */
  readonly crs?: string;
}

/** Parsed JSON takes about ten times the memory of its text. */
const MAX_CHARACTERS = 60e6;
const MAX_NESTING = 20;
const GEOMETRIES = "Point, MultiPoint, LineString, MultiLineString, Polygon, MultiPolygon or GeometryCollection";

/** Whether a text is meant as GeoJSON, however damaged. */
export function isGeoJson(text: string, extension: string): boolean {
  if (extension === "geojson") return true;
  return /^\s*\{/.test(text) && /"type"\s*:\s*"(?:Feature|Geometry|Multi|Polygon|Point|LineString)/.test(text);
}

export function readGeoJson(path: string): GeoJson {
  const text = readText(path);
  if (text.length > MAX_CHARACTERS)
    throw new FormatError(path, `is above the limit of ${MAX_CHARACTERS / 1e6} MB for GeoJSON. Export fewer features.`);
  const root = parseJson(path, text);
  if (!isObject(root) || typeof root.type !== "string" || root.type === "Topology") {
    const problem = 'is JSON but not GeoJSON, which has a "type" such as "FeatureCollection".';
    throw new FormatError(path, `${problem} Convert it, as with ogr2ogr -f GeoJSON.`);
  }
  const members = root.type === "FeatureCollection" ? root.features : [root];
  if (!Array.isArray(members)) throw new FormatError(path, 'has no list of "features". Export it again.');
  const features = members.map((member: unknown, index) =>
    readFeature(member, (problem) => {
      throw new FormatError(path, `feature ${index + 1} ${problem}`);
    }),
  );
  return { features, crs: crsName(root.crs) };
}

export function positionsOf({ points, lines, polygons }: Feature): Position[] {
  return points.concat(lines.flat(), polygons.flat(2));
}

type Refuse = (problem: string) => never;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function crsName(crs: unknown): string | undefined {
  if (typeof crs === "string") return crs;
  if (!isObject(crs) || !isObject(crs.properties)) return undefined;
  const { name, code } = crs.properties;
  if (typeof name === "string") return name;
  return typeof code === "number" || typeof code === "string" ? `EPSG:${code}` : undefined;
}

function readFeature(member: unknown, refuse: Refuse): Feature {
  if (!isObject(member)) return refuse("is not a JSON object. Remove it, or export the file again.");
  const written = Object.entries({ id: member.id, ...(isObject(member.properties) ? member.properties : {}) });
  const simple = written.filter(([, value]) => value !== undefined && typeof value !== "object");
  const properties = new Map(simple.map(([name, value]) => [name.trim(), String(value).trim()]));
  const feature: Feature = { properties, points: [], lines: [], polygons: [] };
  const geometry = member.type === "Feature" ? member.geometry : member;
  if (geometry !== null) addGeometry(feature, geometry, refuse, 0);
  return feature;
}

function addGeometry(feature: Feature, geometry: unknown, refuse: Refuse, nesting: number): void {
  if (!isObject(geometry) || typeof geometry.type !== "string")
    refuse(`has no geometry with a "type". Give it one of ${GEOMETRIES}.`);
  const { type, coordinates } = geometry;
  const listOf = (value: unknown): unknown[] =>
    Array.isArray(value) ? value : refuse(`lacks a list where a ${type} has one. Check its brackets.`);
  const position = (value: unknown): Position => {
    const numbers = listOf(value);
    // Some programs write null for a height that they do not have.
    const [x, y, z = null] = numbers;
    // A fourth number is a measure along a line, unless decimal commas have split x and y in two.
    const isSplit = numbers.length > 4 || (numbers.length === 4 && isSplitPair(numbers));
    if (isFiniteNumber(x) && isFiniteNumber(y) && (z === null || isFiniteNumber(z)) && !isSplit)
      return z === null ? [x, y] : [x, y, z];
    const found = numbers
      .slice(0, 5)
      .map((item) => (typeof item === "object" && item ? "[...]" : JSON.stringify(item)));
    return refuse(
      `has [${found.join(", ").slice(0, 80)}] where a ${type} has a position. Write [x, y] as two numbers, with decimal points and no quotes.`,
    );
  };
  const line = (value: unknown) => listOf(value).map(position);
  const parts = () => (type.startsWith("Multi") ? listOf(coordinates) : [coordinates]);
  switch (type) {
    case "Point":
    case "MultiPoint":
      for (const part of parts()) feature.points.push(position(part));
      break;
    case "LineString":
    case "MultiLineString":
      for (const part of parts()) feature.lines.push(line(part));
      break;
    case "Polygon":
    case "MultiPolygon":
      for (const part of parts()) feature.polygons.push(listOf(part).map(line));
      break;
    case "GeometryCollection":
      if (nesting >= MAX_NESTING) refuse(`nests collections more than ${MAX_NESTING} deep. Flatten them.`);
      for (const part of listOf(geometry.geometries)) addGeometry(feature, part, refuse, nesting + 1);
      break;
    default:
      refuse(`has the type ${quoted(type)}, which is not known (letter case matters). Use Feature, ${GEOMETRIES}.`);
  }
}

/** As [461000,5, 5931000,25] is: whole numbers, of which the third is too large for a height. */
function isSplitPair(numbers: readonly unknown[]): boolean {
  return numbers.every(Number.isInteger) && Math.abs(Number(numbers[2])) > 5e4;
}

function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}
