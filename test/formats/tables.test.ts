import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/formats/tables/read-table.js";
import { scratchFolder } from "../support/files.js";

const scratch = scratchFolder();
const read = (text, options?) => readTable(scratch.write("table.txt", text), options);
const numbers = (text, name, options?) => [...read(text, options).numbers(name)];

describe("a table as people save it reads like a clean one", () => {
  test.each([
    ["clean", "well,x,perm\nA,1.5,1200.25\nB,-2,\nC,30,0.5\n"],
    ["semicolons and decimal commas", "well;x;perm\nA;1,5;1200,25\nB;-2;\nC;30;0,5\n"],
    ["thousands marks", "well;x;perm\nA;1,5;1.200,25\nB;−2;NA\nC;30;0,5\n"],
    ["spaces for thousands", "well\tx\tperm\nA\t1,5\t1 200,25\nB\t-2\t\nC\t30\t0,5\n"],
    ["a sep line", "sep=|\nwell|x|perm\nA|1.5|1200.25\nB|-2|-999.25\nC|30|.5\n"],
    ["a title with commas", "Plugs, north, 2024\n\nwell,x,perm\nA,1.5,1200.25\nB,-2,-999\nC,30,0.5"],
    ["a padded title", "Plugs;;\nSamples;;\n;;\nwell;x;perm\nA;1,5;1200,25\nB;-2;-999,25\nC;30;0,5"],
    ["a title with a count", "Samples,3\nwell,x,perm\nA,1.5,1200.25\nB,-2,\nC,30,0.5"],
    ["a title with quotes", '"North" field, 5" core\nwell,x,perm\nA,1.5,1200.25\nB,-2,\nC,30,0.5'],
    ["a units row", "well,x,perm\n,m,mD\nA,1.5,1200.25\nB,-2,#N/A\nC,30,0.5\n"],
    ["a units row of dashes", "well,x,perm\n,-,-\nA,1.5,1200.25\nB,-2,-\nC,30,0.5\n"],
    ["blank rows, trailing separators", "well,x,perm,,\n\nA,1.5,1200.25,,\n,,,,\nB,-2,-9999,,\nC,30,0.5,\n,,,,\n"],
    ["rows that end early", "well,x,perm\nA,1.5,1200.25\nB,-2\nC,30,0.5\n"],
    ["quoted cells", '"Well", "X" ,"PERM"\n"A","1.5","1,200.25"\n"B",-2,""\n"C",30,5e-1\n'],
    ["quoted decimal commas", 'well,x,perm\nA,"1,5","1200,25"\nB,-2,\nC,30,"0,5"\n'],
    ["an index column", ",well,x,perm\n0,A,1.5,1200.25\n1,B,-2,nan\n2,C,30,0.5\n"],
    ["comments and a total", "# plugs\nwell,x,perm\nA,1.5,1200.25\n# redo\nB,-2,\nC,30,0.5\nTotal,29.5,1200.75"],
    ["two files joined", "well,x,perm\nA,1.5,1200.25\nwell,x,perm\nB,-2,\nC,30,0.5\n"],
    ["spaces", 'Plugs of 2024\nwell x (m) perm [mD]\n---- --- ---\n"A" 1.5 1.20025D3\nB -2 NA\nC 30 .5\n'],
    ["spaces and decimal commas", "well x perm\nA 1,5 1200,25\nB -2 -999\nC 30 0,5\n"],
    ["tabs that align", "well\tx\t\tperm\nA\t1.5\t1200.25\nB\t-2\t\t-999\nC\t30\t\t0.5\n"],
    ["a header in a comment", "# well x perm\nA 1.5 1200.25\nB -2 nan\nC 30 0.5\n"],
    ["GeoEAS", "Plugs\n3\nwell\nx m    east\nperm md\nA 1.5 1200.25\nB -2\n -999.9999\nC 30 0.5\n"],
  ])("%s", (_, text) => {
    const table = read(text);
    expect(table.texts("well")).toEqual(["A", "B", "C"]);
    expect([...table.numbers("x")]).toEqual([1.5, -2, 30]);
    expect([...table.numbers("perm")]).toEqual([1200.25, NaN, 0.5]);
  });

  test("any numbers survive any mix of styles", () => {
    // Odd multiples of 1/16 have four decimals, so none can be taken for a group of thousands.
    const value = fc.integer({ min: -1e7, max: 1e7 }).map((count) => (2 * count + 1) / 16);
    const row = fc.tuple(value, fc.option(value, { nil: NaN }), fc.option(value, { nil: NaN }));
    const style = fc.record({
      delimiter: fc.constantFrom(",", ";", "\t", "|", "  "),
      decimal: fc.constantFrom(".", ","),
      absent: fc.constantFrom("", "NA", "-999.25"),
      top: fc.constantFrom("", "Core plugs\n", "# made today, by us\n\n"),
      hasUnits: fc.boolean(),
      quotesAll: fc.boolean(),
      lineEnd: fc.constantFrom("\n", "\r\n", "\n\n"),
    });
    const property = fc.property(fc.array(row, { minLength: 1, maxLength: 8 }), style, (rows, saved) => {
      const quote = (cell) =>
        saved.quotesAll || cell.includes(saved.delimiter) || (cell === "" && saved.delimiter === "  ")
          ? `"${cell}"`
          : cell;
      const cellOf = (number) => (Number.isNaN(number) ? saved.absent : String(number)).replace(".", saved.decimal);
      const lines = [
        ["x", "por", "perm"],
        ...(saved.hasUnits ? [["m", "%", "mD"]] : []),
        ...rows.map((r) => r.map(cellOf)),
      ];
      const table = read(saved.top + lines.map((cells) => cells.map(quote).join(saved.delimiter)).join(saved.lineEnd));
      for (const [index, name] of ["x", "por", "perm"].entries()) {
        expect([...table.numbers(name)]).toEqual(rows.map((cells) => cells[index]));
      }
      expect(table.find("perm").unit).toBe(saved.hasUnits ? "mD" : undefined);
    });
    fc.assert(property, { seed: 11, numRuns: 400 });
  });
});

describe("columns", () => {
  test.each(['"Perm, mD"', "perm (mD)", "perm[mD]", "PERM mD"])("the heading %s gives a name and a unit", (heading) => {
    const table = read(`x,${heading}\n1,2\n`);
    expect(table.columns[1]).toEqual({ name: heading.replaceAll('"', ""), unit: "mD" });
    for (const name of ["perm", "Perm (md)", table.columns[1].name]) expect(table.find(name)).toBe(table.columns[1]);
    expect(table.find("perm (D)")).toBeUndefined();
  });

  test("labels and arguments are not units", () => {
    expect(read("Zone D,Layer 1,ln(k)\n1,2,3\n").columns.map(({ unit }) => unit)).toEqual(Array(3).fill(undefined));
  });

  test("without a header they are numbered, and no row is lost", () => {
    expect(numbers("1 2 3\n4 5 6\n", "Column 3")).toEqual([3, 6]);
    expect(numbers("NA,NA\n4,5.5\n6,7\n", "column 2")).toEqual([NaN, 5.5, 7]);
    expect(() => numbers("1x\t2\n4\t5\n6\t7\n", "column 1")).toThrow(/:1: "1x"/);
  });

  test("may be named by numbers", () => {
    expect(numbers("depth,2020,2021\n1,2,3\n4,5,6\n", "2021")).toEqual([3, 6]);
  });

  test("two matches are an error unless one is exact, and a missing one lists the rest", () => {
    const table = read("k (mD),k (m2),Y,y\n1,2,3,4\n");
    expect(() => table.find("k")).toThrow(/"k \(mD\)" \(column 1\) or "k \(m2\)" \(column 2\)/);
    expect([...table.numbers("y")]).toEqual([4]);
    expect(() => table.numbers("poro")).toThrow(/no column "poro".*"k \(mD\)", "k \(m2\)", "Y", "y"/);
  });

  test("a row knows its line, past blank rows and a cell of two lines", () => {
    const table = read('sep=,\nname,x\n\n"a\nb",1\nc,2\n');
    expect([table.rowCount, table.lineOf(0), table.lineOf(1)]).toEqual([2, 4, 6]);
    expect(read("t\n1\nv\n\n5\n").lineOf(0)).toBe(5);
  });

  test("wells named #1 are not comments", () => {
    expect(read("well,x\n#1,5\n#2,6\n").texts("well")).toEqual(["#1", "#2"]);
  });

  test("noData replaces the usual values", () => {
    expect(numbers("v\n-999\n-1\n", "v", { noData: [-1] })).toEqual([-999, NaN]);
  });
});

describe("what is ambiguous is named, with the option that settles it", () => {
  test.each([
    ['x,k\n1,"1,234"\n2,14\n', 1234, 1.234],
    ["x;k\n1;1,234\n2;14\n", 1234, 1.234],
    ["x;k\n1;1.234\n2;14\n", 1.234, 1234],
    ["x\tk\n1\t1.234\n2\t14\n", 1.234, 1234],
    ["k\n1,234\n14\n", 1234, 1.234],
  ])("%j", (text, withPoint, withComma) => {
    expect(() => numbers(text, "k")).toThrow(/:2: "1[.,]234" in column "k" is ambiguous.*`decimal: "\."`/);
    expect(numbers(text, "k", { decimal: "." })).toEqual([withPoint, 14]);
    expect(numbers(text, "k", { decimal: "," })).toEqual([withComma, 14]);
  });

  test("other cells may settle it", () => {
    expect(numbers("x;k\n0,5;1,234\n", "k")).toEqual([1.234]);
    expect(numbers('x,k\n"12,000.5","1,234"\n', "k")).toEqual([1234]);
    expect(numbers("x,k\n1,1.234\n", "k")).toEqual([1.234]);
  });

  test("one column or two", () => {
    expect(() => read("1,5\n2,5\n")).toThrow(/one number or two.*delimiter/);
    expect(numbers("1,5\n2,5\n", "column 1", { decimal: "," })).toEqual([1.5, 2.5]);
    expect(numbers("1,5\n2,5\n", "column 1", { delimiter: "," })).toEqual([1, 2]);
  });
});

test.each([
  ["x,k\n1,2\n3,<0.01\n4,5\n", /:3: "<0.01" in column "k" is a limit/],
  ["x,k\n1,12 mD\n3,4\n", /:2: "12 mD" in column "k".*unit/],
  ["x,k\n1,2\n3,0x10\n", /:3: "0x10"/],
  ["x,k\n1,2\n3,1e999\n", /:3: "1e999"/],
  ["k,x\n1,2\n#DIV/0!,4\n5,6\n", /:3: "#DIV\/0!"/],
  ["x;k\n1;2,5\n2;3,5\n3;4.5\n", /:4: "4.5".*decimal comma/],
  ["x,k\n1,5,2,5\n3,5,4,5\n", /:2: this row has 4 cells, but the table has 2 columns/],
  ["x y k\n1 2 3\n4 5\n6 7 8\n", /:3: this row has 2 cells.*NA/],
  ['x,k\n1,2\n"3,4\n5,6\n', /:3: a quoted cell/],
  ["t\n2\nx\nk\n1 2\n3 4 5\n", /:6: .*2 variables/],
  ["x,k\n", /no rows of data/],
])("the mistake in %j is reported with its place", (text, message) => {
  expect(() => numbers(text, "k")).toThrow(message);
});

test("a table above a limit is refused", () => {
  expect(() => read("1\n".repeat(2e6 + 1))).toThrow(/limit of 60 MB and 2 million lines/);
  expect(() => read("1 ".repeat(20_001))).toThrow(/:1: .*limit of 20000 columns/);
});
