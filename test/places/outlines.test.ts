import { expect, test } from "vitest";
import { outlineContains, outlineSchema } from "../../src/schema/places/index.js";
import { hasReference, reference } from "../support/files.js";
import { closed, collection, feature, polygon, readerOf, rowsOf, site, square } from "./reading.js";

const { read, file } = readerOf(outlineSchema);
const lease = square(461000.5, 5931000.25, 2000);
const other = square(465000, 5935000, 1000);
const hole = square(461500, 5931500, 500);
const utm = site(460000, 5930000);
const csv = `Easting,Northing\n${rowsOf(lease)}`;
const irap = (ring) =>
  `${rowsOf(
    ring.map((corner) => [...corner, 1700]),
    " ",
  )}999 999 999\n`;
const labelled = (label, ring) => rowsOf(ring.map((corner) => [label, ...corner]));

test.each([
  ["a Polygon", "a.geojson", polygon(closed(lease))],
  ["a Polygon without its closing corner", "a.json", polygon(lease)],
  ["a clockwise Polygon", "a.geojson", polygon(closed(lease).reverse())],
  ["repeated corners", "a.geojson", polygon(closed(lease).flatMap((corner) => [corner, corner]))],
  ["a Feature with z", "a.geojson", feature("MultiPolygon", [[closed(lease).map((corner) => [...corner, -80])]])],
  ["a closed LineString", "a.geojson", collection(feature("LineString", closed(lease)))],
  ["a GeometryCollection", "a.geojson", { type: "GeometryCollection", geometries: [polygon(lease)] }],
  ["GeoJSON in UTF-16", "a.geojson", Buffer.from(`\ufeff${JSON.stringify(polygon(lease))}`, "utf16le")],
  ["a table", "a.csv", csv],
  ["a table without a header", "a.txt", rowsOf(closed(lease), " ")],
  ["a European table", "a.csv", `\ufeff${csv.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n")}`],
  ["IRAP polygons", "a.pol", irap(closed(lease))],
])("%s gives the same ring", (_, name, content) => {
  expect(file(name, content, {}, utm)).toMatchObject({
    data: { polygons: [[lease]] },
    problem: undefined,
    warnings: "",
  });
});

test("units come from the corners, the headings or coordinateUnit", () => {
  const inline = square(1, 2, 3).map((corner) => corner.map((value) => `${value} km`));
  const expected = { polygons: [[square(1000, 2000, 3000)]] };
  expect(read(inline).data).toEqual(expected);
  expect(file("a.csv", `x (km),y (km)\n${rowsOf(square(1, 2, 3))}`, {}, site()).data).toEqual(expected);
  expect(file("a.geojson", polygon(square(1, 2, 3)), { coordinateUnit: "km" }, site()).data).toEqual(expected);
  expect(read(square(1, 2, 3)).problem).toMatch(/with no unit/);
});

test("a hole is outside, and a second polygon inside", () => {
  const { data } = file("a.geojson", feature("MultiPolygon", [[lease, hole], [other]]));
  const inside = [461200, 461700, 464000, 465500].map((x) => outlineContains(data, x, x + 5470000));
  expect(inside).toEqual([true, false, false, true]);
});

test("where picks features and rows, and a column tells polygons apart", () => {
  const blocks = collection(
    feature("Polygon", [lease], { Block: "A", year: 1 }),
    feature("Polygon", [other], { Block: "B", year: 5 }),
  );
  expect(file("a.geojson", blocks, { where: { block: "b" } }).data.polygons).toEqual([[other]]);
  expect(file("a.geojson", blocks, { where: { year: { max: 2 } } }).data.polygons).toEqual([[lease]]);
  expect(file("a.geojson", blocks, { where: { blok: "B" } }).problem).toMatch(/^where.blok .*Did you mean "Block"/);
  const table = `block,x,y\n${labelled("A", lease)}${labelled("B", other)}`;
  expect(file("a.csv", table, { polygon: "block" }).data.polygons).toEqual([[lease], [other]]);
  expect(file("a.csv", table, { where: { block: "B" } }).data.polygons).toEqual([[other]]);
  expect(file("a.csv", table).problem).toMatch(/^polygon is missing. The column "block" seems to divide/);
});

test("a ring that may be meant as a hole, and a feature that is left out, get a warning", () => {
  expect(file("a.pol", irap(closed(lease)) + irap(closed(hole))).warnings).toMatch(/polyline 2 .* inside polyline 1/);
  const mixed = collection(feature("Polygon", [lease]), feature("Point", lease[0]));
  expect(file("a.geojson", mixed).warnings).toMatch(/no polygon: feature 2/);
});

const bowTie = [lease[0], lease[2], lease[1], lease[3]];
test.each([
  ["a.csv", `x,y\n${rowsOf(bowTie)}`, /edge from line 2 to line 3 meets the edge from line 4 to line 5/],
  ["a.geojson", collection(feature("Polygon", [other]), feature("Polygon", [bowTie])), /itself: in feature 2 of/],
  ["a.geojson", feature("LineString", lease), /open line: feature 1 of a.geojson ends 2000 m from its start/],
  ["a.pol", irap(lease), /open line: polyline 1/],
  ["a.geojson", polygon(closed(lease.slice(0, 2))), /has 2 distinct corners/],
  ["a.csv", "x,y\n1000.1,2000.2\n2000.2,4000.4\n3000.3,6000.6\n", /lie on one line/],
  ["a.geojson", polygon(hole, lease), /hole outside its polygon: hole 1 of feature 1/],
  ["a.geojson", polygon(lease, square(462500, 5931500, 900)), /rings that cross/],
  ["a.geojson", feature("Point", lease[0]), /no polygon or closed line/],
  ["a.csv", csv.replace("463000.5", ""), /no value for "Easting" on line 3/],
  ["a.geojson", polygon(lease.map(([x, y]) => [y, x])), /x and y seem to be swapped/],
  ["a.geojson", polygon(lease.map(([x, y]) => [x / 0.3048, y / 0.3048])), /wholly outside the grid/],
])("a mistake in %s is refused with its place (%#)", (name, content, message) => {
  expect(file(name, content, {}, utm).problem).toMatch(message);
});

test("close joins the ends of a line", () => {
  expect(file("a.pol", irap(lease), { close: true }).data.polygons).toEqual([[lease]]);
});

test("longitude and latitude are refused, but small lengths are not", () => {
  const degrees = square(1.8, 58.3, 0.1);
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:OGC:1.3:CRS84" } };
  for (const grid of [utm, site()]) {
    expect(file("a.geojson", polygon(degrees), {}, grid).problem).toMatch(/look like longitude.*ogr2ogr -t_srs/);
    expect(file("a.csv", `x,y\n${rowsOf(degrees)}`, {}, grid).problem).toMatch(/look like longitude/);
  }
  expect(file("a.geojson", { ...polygon(degrees), crs }).problem).toMatch(/the crs .*CRS84.* says.*ogr2ogr/);
  expect(file("a.csv", `Lon,Lat\n${rowsOf(degrees)}`).problem).toMatch(/longitude and latitude \(Lon, Lat\)/);
  expect(file("a.geojson", polygon(degrees)).warnings).toMatch(/read as metres/);
  expect(file("a.geojson", polygon(degrees), {}, site(0, 0, 100)).data.polygons).toEqual([[degrees]]);
  expect(file("a.geojson", polygon(degrees), { coordinateUnit: "m" }, site()).data.polygons).toEqual([[degrees]]);
});

test("100,000 corners are read, and one more is refused", () => {
  const circle = (count) =>
    Array.from({ length: count }, (_, at) => [Math.cos, Math.sin].map((f) => 4e3 * f((2 * Math.PI * at) / count)));
  expect(file("a.geojson", polygon(closed(circle(1e5)))).data.polygons[0][0].length).toBe(1e5);
  expect(file("a.geojson", polygon(circle(1e5 + 1))).problem).toMatch(/100001 corners, above the limit/);
});

test.skipIf(!hasReference)("polygons exported from RMS are read", () => {
  const { data } = read({ file: reference("data", "formats", "irap", "polset2.pol") });
  expect(data.polygons.map(([ring]) => ring.length)).toEqual([12, 11]);
});
