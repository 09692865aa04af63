import fc from "fast-check";
import { expect, test } from "vitest";
import { readNpy } from "../../src/formats/npy.js";
import { scratchFolder } from "../support/files.js";
import { npyBytes } from "./npy-bytes.js";

const scratch = scratchFolder();
const read = (bytes) => readNpy(scratch.write("array.npy", bytes));

test.each([
  ["b1", "01", 1],
  ["u1", "fe", 254],
  ["i1", "fe", -2],
  ["u2", "fffe", 65534],
  ["i2", "fffe", -2],
  ["u4", "fffffffe", 2 ** 32 - 2],
  ["i4", "fffffffe", -2],
  ["u8", "8000000000000000", 2 ** 63],
  ["i8", "fffffffffffffffe", -2],
  ["f2", "c100", -2.5],
  ["f2", "0001", 2 ** -24],
  ["f2", "7e00", NaN],
  ["f4", "c0200000", -2.5],
  ["f8", "c004000000000000", -2.5],
])("%s %s is %d in both byte orders", (code, hex, value) => {
  expect([...read(npyBytes(`'>${code}'`, [], Buffer.from(hex, "hex"))).values]).toEqual([value]);
  expect([...read(npyBytes(`'<${code}'`, [1], Buffer.from(hex, "hex").reverse())).values]).toEqual([value]);
});

test("every version and both orders give C order", () => {
  const length = fc.integer({ min: 1, max: 5 });
  const options = fc.record({ version: fc.constantFrom(1, 2, 3), fortran: fc.boolean() });
  const property = fc.property(fc.tuple(length, length, length), options, ([ni, nj, nk], saved) => {
    const data = Buffer.alloc(ni * nj * nk);
    let next = 0;
    for (let i = 0; i < ni; i++) {
      for (let j = 0; j < nj; j++) {
        for (let k = 0; k < nk; k++, next++) data[saved.fortran ? i + ni * (j + nj * k) : next] = next;
      }
    }
    const expected = { shape: [ni, nj, nk], values: Float64Array.from(data.keys()) };
    expect(read(npyBytes("'|u1'", [ni, nj, nk], data, saved))).toEqual(expected);
  });
  fc.assert(property, { seed: 2, numRuns: 80 });
});

test.each([
  [npyBytes("'|O'", [1], Buffer.alloc(8)), /pickled Python objects/],
  [npyBytes("'<c16'", [1], Buffer.alloc(16)), /complex/],
  [npyBytes("[('x', '<f8')]", [1], Buffer.alloc(8)), /named fields/],
  [npyBytes("'<U3'", [1], Buffer.alloc(12)), /type "<U3"/],
  [npyBytes("'<f8'", [1e6, 1e6], Buffer.alloc(8)), /8 bytes of data.*needs 8000000000000/],
  [npyBytes("'<f8'", [1], Buffer.alloc(8), { version: 4 }), /version 4/],
  [npyBytes("'<f8'", [1], Buffer.alloc(8)).subarray(0, 30), /cut short/],
  ["1,2,3", /not a NumPy/],
])("bad array %# is refused with the cause", (bytes, message) => {
  expect(() => read(bytes)).toThrow(message);
});
