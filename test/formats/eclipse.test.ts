import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readDeck } from "../../src/formats/eclipse/deck.js";
import { scratchFolder } from "../support/files.js";

const scratch = scratchFolder();
const read = (text, options = {}) => readDeck(scratch.write("case.data", text), options);
const values = (text, keyword, options = {}) => [...read(text, options).arrays.get(keyword)];
const row = "DIMENS\n3 1 1 /\n";

describe("arrays", () => {
  test.each([
    ["repeat counts", "PORO\n2*0.25 .5 /"],
    ["Fortran exponents", "PORO\n2.5D-1 25d-2 +0.05E+001 /"],
    ["comments and text after the slash", "-- it's a/b\nPORO -- from logs\n0.25--one\n0.25 0.5/ it's 9 9"],
    ["a remark after the keyword", "PORO   from 3 wells\n0.25 0.25 0.5 /"],
    ["data on the keyword's line", "poro 0.25 0.25 0.5 /"],
    ["commas", "PORO\n0.25,0.25, 0.5 /"],
    ["spare slashes and ruled lines", "GRID ====\n/\n======\nINIT\n/\nPORO\n0.25 0.25 0.5 /\n/"],
    ["defaults, which keep earlier values", "PORO\n3*0.25 /\nPORO\n2* 0.5 /"],
    ["array names in a report", "RPTGRID\nPORO\nNNC /\nPORO\n0.25 0.25 0.5 /"],
    ["a title that is a keyword", "TITLE\nPORO test\nPORO\n0.25 0.25 0.5 /"],
    ["SKIP and END", "PORO\n0.25 0.25 0.5 /\nSKIP\nPORO\n3*1 /\nENDSKIP\nEND\nPORO\n3*2 /"],
  ])("are read with %s", (_, text) => expect(values(row + text, "PORO")).toEqual([0.25, 0.25, 0.5]));

  test("are read from gzip", () => expect(values(gzipSync("PORO\n1 2 /"), "PORO")).toEqual([1, 2]));

  test("a box counts i fastest, then j, then k", () => {
    const poro = values("DIMENS\n4 3 2 /\nBOX\n2 3 2 3 2 2 /\nPORO\n1 2 3 4 /\nENDBOX\nNTG\n24*1 /", "PORO");
    expect(poro).toHaveLength(24);
    expect(poro.flatMap((value, cell) => (Number.isNaN(value) ? [] : `${cell}=${value}`)).join()).toBe(
      "17=1,18=2,21=3,22=4",
    );
  });

  test("TOPS may cover the top layer alone", () => {
    expect(values("DIMENS\n2 1 2 /\nTOPS\n5 6 /", "TOPS")).toEqual([5, 6, Number.NaN, Number.NaN]);
  });

  test("custom properties are kept, and settings are listed as skipped", () => {
    const deck = read(`${row}NOECHO\nCOORDSYS\n1 1 1 /\nFacies_2 -- Generated\n1 2*3 /\nOTHER\n1 2 /\nMULTZ-\n3*0 /`);
    expect([...deck.arrays.keys()]).toEqual(["FACIES_2", "MULTZ-"]);
    expect(deck.skipped).toEqual(["NOECHO", "COORDSYS", "OTHER"]);
  });

  test("the file's shape wins over the caller's, which is not reported as stated", () => {
    expect(values(`${row}EQUALS\nPORO 1 /\n/`, "PORO", { shape: [2, 1, 1] })).toHaveLength(3);
    const deck = read("EQUALS\nPORO 1 /\n/", { shape: [2, 1, 1] });
    expect([deck.shape, deck.arrays.get("PORO").length]).toEqual([undefined, 2]);
  });
});

describe("operations", () => {
  test.each([
    ["ADD\nPERMX 10 2 3 /\n/", [1, 12, 13]],
    ["MULTIPLY\n'permx' 2 1 1 1 1 1 1 /\n/", [2, 2, 3]],
    ["MINVALUE\nPERMX 2 /\n/", [2, 2, 3]],
    ["MAXVALUE\nPERMX 2 /\n/", [1, 2, 2]],
    ["EQUALS\nPERMY 7 /\n/\nCOPY\nPERMY PERMX 3 3 4* /\n/", [1, 2, 7]],
    ["EQUALS\nPERMY 7 2 2 1 1 1 1 /\nPERMX 9 /\n/", [1, 9, 3]],
    ["BOX\n1 2 1 1 1 1 /\nEQUALS\nPERMX 9 /\n/\nENDBOX\nADD\nPERMX 1 /\n/", [10, 10, 4]],
    ["BOX\n1 1 1 1 1 1 /\nPROPS\nADD\nPERMX 1 /\n/", [2, 3, 4]],
  ])("%j", (text, expected) => expect(values(`${row}PERMX\n1 2 3 /\n${text}`, "PERMX")).toEqual(expected));

  test("multipliers start from 1, and those of EDIT multiply those of GRID", () => {
    const text = `${row}GRID\nMULTIPLY\nMULTX 0.5 1 2 /\n/\nEDIT\nEQUALS\nMULTX 0.5 2 3 /\n/\nPROPS`;
    expect(values(text, "MULTX")).toEqual([0.5, 0.25, 0.5]);
  });

  test("whole arrays are copied and scaled without a shape", () => {
    expect(values("PERMX\n1 2 /\nCOPY\nPERMX PERMZ 1 1 1 2 1 1 /\n/\nMULTIPLY\nPERMZ 3 /\n/", "PERMZ")).toEqual([3, 6]);
  });
});

describe("settings and tables", () => {
  test("GRIDUNIT overrides the unit system's lengths", () => {
    expect(read("FIELD\nMINPV\n5 /\nPINCH\n/")).toMatchObject({
      lengthUnit: "ft",
      minimumPoreVolume: 5,
      pinchThickness: 0.001,
    });
    expect(read("GRIDUNIT\n'METRES ' ' ' /\nFIELD\nMAPUNITS\nFEET /\nMAPAXES\n5 9 5 8 6 8 /")).toMatchObject({
      unitSystem: "FIELD",
      lengthUnit: "m",
      mapUnit: "ft",
      mapAxes: [5, 9, 5, 8, 6, 8],
    });
  });

  test("a grid in map coordinates has no axes to apply", () => {
    expect(read("MAPAXES\n5 9 5 8 6 8 /\nGRIDUNIT\nMETRES MAP /").mapAxes).toBeUndefined();
  });

  test("the group FIELD in a schedule is no unit system", () => {
    expect(read("METRIC\nSCHEDULE\nGCONPROD\nFIELD ORAT 5 /\n/").unitSystem).toBe("METRIC");
  });

  test("table defaults are linear in saturation, and an empty table repeats the last", () => {
    const table = [
      [0, 0, 1, 4],
      [0.25, 0.25, 0.5, 3],
      [1, 1, 0, 0],
    ];
    const text = "TABDIMS\n2 /\nSWOF  2 TABLES  3 NODES\n0 0 1 4\n0.25 1* 0.5 1*\n1 1 0 0 /\n/\n/";
    expect(read(text).tables.get("SWOF")).toEqual([table, table]);
  });
});

describe("includes", () => {
  test("are found through aliases, backslashes, any case and the including file's folder", () => {
    scratch.write("Rock/poro.inc", "PORO\n3*1 /\nINCLUDE\nnear.inc /\nENDINC\nPORO\n3*9 /");
    scratch.write("Rock/near.inc", "INCLUDE\nRock/far.inc/\n");
    scratch.write("Rock/far.inc", "NTG\n3*2 /");
    scratch.write("empty.inc", "");
    const deck = read(
      `${row}PATHS\n'R' '.\\rock' /\n/\nINCLUDE\n'$R\\PORO.INC' /\nINCLUDE 'empty.inc' /\nPERMX\n3*3 /`,
    );
    expect([...deck.arrays].map(([name, array]) => name + array[0])).toEqual(["PORO1", "NTG2", "PERMX3"]);
    expect(deck.files).toHaveLength(4);
  });

  test("missing ones can be listed, with the operations that needed them", () => {
    const deck = read(`${row}INCLUDE\n'gone.inc' /\nCOPY\nPERMX PERMY /\n/`, { missingIncludes: "skip" });
    expect([deck.missing, deck.unapplied]).toEqual([["gone.inc"], [expect.stringContaining("COPY uses PERMX")]]);
  });

  test("are limited in depth and in number", () => {
    for (let level = 0; level < 40; level++) scratch.write(`deep${level}`, `INCLUDE\ndeep${level + 1} /`);
    expect(() => read("INCLUDE\ndeep0 /")).toThrow(/deep31:1: INCLUDE is nested more than 32 deep/);
    scratch.write("nothing", "");
    scratch.write("wide", "INCLUDE\nnothing /\n".repeat(101));
    expect(() => read("INCLUDE\nwide /\n".repeat(100))).toThrow(/more than 10,000 times/);
  });
});

describe("refusals", () => {
  test.each([
    [`${row}PORO\n1 2 /`, /:3: PORO has 2 values, but a grid of 3 × 1 × 1 cells needs 3/],
    [`${row}PORO\n1 2\n3 4 /`, /:5: PORO has more than 3 values/],
    ["DIMENS\n5 5 1 /\nVSHALE\n24*1 /", /:3: VSHALE has 24 values/],
    [`PORO\n1 2 /\n${row}`, /:3: PORO above has 2 values/],
    ["\nPORO\n1 2", /:2: PORO has no closing "\/"/],
    ["PORO\n1 2\nNTG\n1 1 /", /:3: PORO has no closing "\/" before "NTG"/],
    ["PORO\n1 2 /\n3 /", /:3: Found "3" where a keyword should be/],
    ["PORO\n1\n1.2.3 /", /:3: PORO holds "1.2.3", which is not a number/],
    ["PORO\n1e999 /", /not a number/],
    ["PORO\n0*1 /", /not a number/],
    ["PORO\n0,25 0,31 /", /may be one number or two/],
    ["PORO\n999999999999*1 /", /more than 160,000,000 values/],
    ["DIMENS\n1000 1000 1000 /", /the limit is 20,000,000/],
    [`${row}SPECGRID\n1 3 1 /`, /was given 3 × 1 × 1 before/],
    ["SPECGRID\n1 3 1 1 T /", /radial/],
    ["ZCORN\n1 2* /", /has no default/],
    [`${row}BOX\n1 4 1 1 1 1 /`, /box from 1 to 4 along I/],
    [`${row}EQUALS\nPORO 1 1 2 1 1 1 1 /\nPORO 2 2* 1 1 1 1 /\n/`, /:5: EQUALS leaves out some limits/],
    ["EQUALS\nPORO 1 1 2 1 1 1 1 /\n/", /:2: .* the grid's size is not known/],
    [`${row}MULTIPLY\nPERMZ 2 /\n/`, /:4: MULTIPLY uses PERMZ, which has no values yet/],
    [`${row}EQUALS\nPORO 1 /\nPERMX\n3*1 /`, /EQUALS/],
    [`${row}EQUALS\nPORO 1 /\n`, /EQUALS has no closing/],
    [`${row}MULTIPLY\nTRANX 2 /\n/`, /:4: MULTIPLY on TRANX is not supported/],
    ["NOECHO\nequalreg\nPORO 1 1 /\n/", /:2: EQUALREG is not supported/],
    ["FAULTS\n'F' 1 1 1 1 1 1 X /\n/\nMULTFLT\n'F' 0 /\n/", /:4: MULTFLT is not supported/],
    ["CARFIN\n'L' 1 1 1 1 1 1 2 2 2 /", /without local refinement/],
    ["SCHEDULE\nTSTEP\n1 /\nMULTX\n3*0 /", /MULTX in SCHEDULE/],
    ["NONNC\nZCORN\n8*1 /", /NONNC with a corner-point grid/],
    ["MAPAXES\n6*0 /", /on one line/],
    ["SWOF\n0 0 1 0\n1 1 0 /", /do not fill rows of 4/],
    ["SWOF\n0.5 0 1 0\n0.2 1 0 0 /", /saturation in row 2/],
    ["INCLUDE\n'gone.inc' /", /:1: INCLUDE names "gone.inc"/],
    ["INCLUDE\n'case.data' /", /circle \(case.data -> case.data\)/],
    ["INCLUDE\n'open /", /quote that is not closed/],
  ])("%j", (text, message) => expect(() => read(text)).toThrow(message));

  test("do not block a caller who has no use for what they change", () => {
    const text = `${row}NNC\n1 1 1 3 1 1 5 /\n/\nPORO\n3*1 /\nSWOF\n0 0 1 0\n1 1 0 0 /\n`;
    const worse = `OPERATE\nPORO 6* MULTX PORO 2 /\n/\nNTG\n1 /\nCOPY\nPERMX PERMY /\n/\n${text}`;
    expect(values(text, "PORO", { wanted: ["poro"] })).toEqual([1, 1, 1]);
    expect(() => read(text, { wanted: ["ZCORN"] })).toThrow(/NNC/);
    expect(() => read(worse, { wanted: ["PORO"] })).toThrow(/OPERATE/);
    expect(read(worse, { wanted: ["SWOF"] }).tables.get("SWOF")[0]).toHaveLength(2);
    expect(read(text, { unsupported: "list" }).unapplied).toEqual([expect.stringMatching(/:3: NNC is not supported/)]);
  });
});
