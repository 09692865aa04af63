import { expect, test } from "vitest";
import { namedPointsSchema, pathSchema } from "../../src/schema/places/index.js";
import { readPlan } from "../../src/workflow/plan.js";
import { loadSource } from "../../src/workflow/source.js";
import { scratchFolder } from "../support/files.js";
import { collection, feature, readerOf, rowsOf, site } from "./reading.js";

const points = readerOf(namedPointsSchema);
const paths = readerOf(pathSchema);
const scratch = scratchFolder();
const namesIn = ({ data }) => data.map(({ name }) => name);

test("names stay text, in a table, in GeoJSON and inline", () => {
  const expected = [
    { name: "007", at: [1000, 2000] },
    { name: "1.10", at: [3000, 4000] },
  ];
  expect(points.file("a.csv", "id,Well_Name,X,Y\n1,007,1000,2000\n2,1.10,3000,4000\n").data).toEqual(expected);
  const features = expected.map(({ name, at }) => feature("Point", at, { NAME: name }));
  expect(points.file("a.geojson", collection(...features)).data).toEqual(expected);
  const { data } = loadSource(scratch.write("a.yaml", "007: [1 km, 2 km]\n1.10: [3 km, 4 km]\n"));
  expect(points.read(data).data).toEqual(expected);
});

test("mixed encodings, line breaks in names and full-width brackets are read", () => {
  const rows = [Buffer.from('name,x （km）,y （km）\n"Sør\nA",1,2\n'), Buffer.from("Bjørn,3,4\n", "latin1")];
  expect(points.file("a.csv", Buffer.concat(rows)).data).toEqual([
    { name: "Sør A", at: [1000, 2000] },
    { name: "Bjørn", at: [3000, 4000] },
  ]);
});

test("points without names are numbered as in the file, whatever is selected", () => {
  const table = "x,y,status\n1000,2000,open\n3000,4000,plugged\n";
  expect(namesIn(points.file("a.csv", table, { where: { status: "plugged" } }))).toEqual(["2"]);
  expect(namesIn(points.file("a.csv", table, { name: "status" }))).toEqual(["open", "plugged"]);
  const pad = feature(
    "MultiPoint",
    [
      [1000, 2000],
      [3000, 4000],
    ],
    { well: "A" },
  );
  expect(namesIn(points.file("a.geojson", pad))).toEqual(["A-1", "A-2"]);
  expect(namesIn(points.read({ file: ["1 km", "2 km"] }))).toEqual(["file"]);
});

test.each([
  ["name,x,y\nA,1000,2000\nA,3000,4000\n", /two points named "A": line 2 and line 3/],
  ["name,x,y\nA,1000,2000\n,3000,4000\n", /without a name: line 3/],
  ["name,x,y\nA,1000,2000\nB,-999,4000\n", /no value for "x" on line 3.*noData/],
  ["name,x,y\nA,-101.5,35.2\n", /look like longitude and latitude/],
  ["name,x,y\nA,461000,5931000\n", /wholly outside the grid/],
  [`x,y\n${"1000,2000\n".repeat(1001)}`, /1001 points, above the limit of 1000/],
])("a faulty list of points is refused (%#)", (table, message) => {
  expect(points.file("a.csv", table, {}, site()).problem).toMatch(message);
});

test("a well whose name looks like a comment is not lost in silence", () => {
  expect(points.file("a.csv", "name,x,y\nA,1000,2000\n#2,3000,4000\nC,1,2\n").warnings).toMatch(/line 3, left out/);
});

/** A straight hole whose steps of 500 m go 300 m east and 400 m down. */
const hole = [0, 1, 2].map((step) => [1000 + 300 * step, 2000, 1500 + 400 * step]);
const withDepths = (header, depths) =>
  `${header}\n${rowsOf(hole.map(([x, y, z], step) => [x, y, ...depths(z, 1500 + 500 * step)]))}`;

test("true vertical depth is read, beside a measured depth or as an elevation", () => {
  expect(
    paths.file(
      "a.csv",
      withDepths("X,Y,MD,TVDSS", (z, along) => [along, z]),
    ),
  ).toMatchObject({ data: hole, warnings: "" });
  expect(
    paths.file(
      "a.csv",
      withDepths("x,y,elevation", (z) => [-z]),
    ).data,
  ).toEqual(hole);
  expect(
    paths.file(
      "a.csv",
      withDepths("x,y,depth", (z) => [z]),
      { z: "depth" },
    ).data,
  ).toEqual(hole);
  expect(
    paths.file(
      "a.csv",
      withDepths("x,y,TVD", (z) => [z]),
    ).warnings,
  ).toMatch(/rig floor/);
  const open = paths.file(
    "a.csv",
    withDepths("x,y,md,z", (z, along) => [along, z]),
    { where: { md: { min: 2000 } } },
  );
  expect(open.data).toEqual(hole.slice(1));
});

test.each(["MD", "MD (m)", "Measured depth, ft", "Depth (MD)", "depth_md", "MDRKB"])(
  "%s is not taken for depth",
  (heading) => {
    const table = withDepths(`x,y,"${heading}"`, (_, along) => [along]);
    for (const keys of [{}, { z: heading }])
      expect(paths.file("a.csv", table, keys).problem).toMatch(/^z .*measured along the hole/);
  },
);

test("a plain depth is taken only where it cannot be a measured one that differs", () => {
  expect(
    paths.file(
      "a.csv",
      withDepths("x,y,depth", (_, along) => [along]),
    ).problem,
  ).toMatch(/could be measured along/);
  expect(paths.file("a.csv", "x,y,depth\n500,500,1500\n500,500,1600\n").data).toHaveLength(2);
  expect(paths.file("a.csv", "x,y,depth\n500,500,1500\n900,500,1510\n").data).toHaveLength(2);
});

test.each([
  [withDepths("x,y,Z", (z) => [-z]), /"elevation: Z"/],
  ["well,x,y,z\nA,500,500,1500\nA,500,500,1600\nB,900,500,1500\n", /^where must pick one well/],
  ["md,x,y,z\n10,500,500,10\n30,500,500,30\n20,500,500,20\n", /turns back in "md" on line 4/],
  ["x,y,z\n500,500,1500\n", /at least 2/],
])("a faulty survey is refused (%#)", (table, message) => {
  expect(paths.file("a.csv", table).problem).toMatch(message);
});

test("a trajectory in a file opens the same cells as the same points inline", () => {
  const file = scratch.write("survey.csv", "x,y,tvdss\n-250,-50,1800\n-50,0,1835\n250,50,1855\n");
  const { wells } = loadSource("coupled-wells").data.model;
  const place = wells.findIndex((well) => well.trajectory);
  const read = (trajectory) =>
    readPlan("coupled-wells", { set: { "model.wells": wells.with(place, { ...wells[place], trajectory }) } }).parameters
      .wells[place].completion;
  const inline = read([
    ["-250 m", "-50 m", "1800 m"],
    ["-50 m", "0 m", "1835 m"],
    ["250 m", "50 m", "1855 m"],
  ]);
  expect(inline.nodes.length).toBeGreaterThan(2);
  expect(read({ file })).toEqual(inline);
});
