import { chmodSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { naturalGlob } from "../../src/formats/natural-glob.js";
import { MAX_FILE_BYTES, readBytes, readText } from "../../src/formats/source.js";
import { scratchFolder } from "../support/files.js";

const scratch = scratchFolder();
const text = "Åsgard – µD\n1 2\n";
const wide = (content) => Buffer.from(content, "utf16le");

describe("text reads the same however it was saved", () => {
  test.each([
    ["UTF-8 with a mark", `\ufeff${text}`],
    ["UTF-16LE with a mark", wide(`\ufeff${text}`)],
    ["UTF-16BE with a mark", wide(`\ufeff${text}`).swap16()],
    ["UTF-16LE without one", wide(text)],
    ["UTF-16BE without one", wide(text).swap16()],
    ["Windows-1252", Buffer.from("\xc5sgard \x96 \xb5D\n1 2\n", "latin1")],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["a DOS end mark", `${text}\x1a`],
    ["gzip", gzipSync(text)],
  ])("%s", (_, content) => {
    expect(readText(scratch.write("saved.txt", content))).toBe(text);
  });
});

describe("a file that cannot be read says why", () => {
  test.each([
    ["", /is empty/],
    ["\ufeff \r\n", /is empty/],
    [Buffer.from([1, 2, 3, 200, 4, 5, 6, 7]), /binary file/],
    [`${"1 2 3\n".repeat(20)}4\0`, /:21: has a zero byte/],
    [gzipSync(text).subarray(0, 20), /incomplete gzip/],
    ["MATLAB 5.0 MAT-file", /MATLAB.*CSV.*\.npy/],
    ["PK\x03\x04 sheet", /Excel.*CSV/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /Excel.*CSV/],
    ["\0\0\0\x10FILEHEAD\0\0\0dINTE", /binary Eclipse.*GRDECL/],
    ["~Version\nVERS. 2.0\n", /LAS.*CSV/],
  ])("case %#", (content, message) => {
    expect(() => readText(scratch.write("bad", content))).toThrow(message);
  });

  test("a missing file and a folder", () => {
    expect(() => readText(scratch.path("absent.csv"))).toThrow(/absent\.csv: does not exist/);
    expect(() => readText(scratch.path())).toThrow(/is a folder/);
  });

  test.skipIf(!process.getuid?.())("no permission", () => {
    const path = scratch.write("locked.csv", text);
    chmodSync(path, 0);
    expect(() => readText(path)).toThrow(/permission denied/);
  });

  test("above the size limit, stored or unpacked", () => {
    const sparse = scratch.write("large", "");
    truncateSync(sparse, MAX_FILE_BYTES + 1);
    expect(() => readBytes(sparse)).toThrow(/501 MB, above the limit of 500 MB/);
    const member = gzipSync(Buffer.alloc(MAX_FILE_BYTES / 100));
    const packed = scratch.write("large.gz", Buffer.concat(Array(101).fill(member)));
    expect(() => readBytes(packed)).toThrow(/unpacks to more than the limit of 500 MB/);
  });
});

describe("naturalGlob", () => {
  const names = ["PERM1.INC", "PERM2.INC", "PERM10.INC"].map((name) => `runs (2) [a]/${name}`);
  const paths = names.map((name) => scratch.write(name, "1"));
  const nested = [9, 10].map((index) => scratch.write(`real-${index}/k (md).inc`, "1"));
  scratch.write("runs (2) [a]/PERM3.INC/inside", "1");

  test("lists files, not folders, with 2 before 10", () => {
    expect(naturalGlob("runs (2) [a]/PERM*.INC", scratch.path())).toEqual(paths);
    expect(naturalGlob("PERM?.INC", scratch.path("runs (2) [a]"))).toEqual(paths.slice(0, 2));
  });

  test("takes wildcards in folders, absolute patterns and patterns that lead upwards", () => {
    expect(naturalGlob("real-*/k (md).inc", scratch.path())).toEqual(nested);
    expect(naturalGlob(scratch.path("real-*", "*.inc"), scratch.path("real-9"))).toEqual(nested);
    expect(naturalGlob("../real-*/*.inc", scratch.path("real-9"))).toEqual(nested);
  });

  test("a plain name matches itself or nothing", () => {
    expect(naturalGlob(names[1], scratch.path())).toEqual([paths[1]]);
    expect(naturalGlob("nowhere/*.INC", scratch.path())).toEqual([]);
  });
});
