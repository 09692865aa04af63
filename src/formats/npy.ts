import { FormatError, quoted } from "./format-error.js";
import { MAX_FILE_BYTES, readBytes } from "./source.js";

export interface NpyArray {
  shape: number[];
  /** In C order: the last index runs fastest. */
  values: Float64Array;
}

/** As many as the largest file holds in single precision. Bytes would otherwise grow eightfold, to 4 GB. */
const MAX_VALUES = MAX_FILE_BYTES / 4;

type ReadElement = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's kind letter and size in bytes. 64-bit integers beyond 2^53 are rounded. */
const ELEMENT_READERS: Record<string, ReadElement | undefined> = {
  b1: (view, offset) => view.getUint8(offset),
  u1: (view, offset) => view.getUint8(offset),
  i1: (view, offset) => view.getInt8(offset),
  u2: (view, offset, little) => view.getUint16(offset, little),
  i2: (view, offset, little) => view.getInt16(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  f2: (view, offset, little) => halfPrecision(view.getUint16(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
};

export function isNpy(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 6) === "\x93NUMPY";
}

/** Reads a NumPy array of real numbers, integers or booleans. */
export function readNpy(path: string): NpyArray {
  const bytes = readBytes(path);
  const { type, shape, isFortranOrder, dataStart } = parseHeader(path, bytes);
  const [, byteOrder, code = ""] = /^([<>|=]?)([a-z]\d+)$/.exec(type) ?? [];
  const readElement = ELEMENT_READERS[code];
  if (!readElement) throw new FormatError(path, explainType(type));
  const size = Number(code.slice(1));
  const count = shape.reduce((product, length) => product * length, 1);
  const found = bytes.length - dataStart;
  if (found !== count * size) {
    const problem = `has ${found} bytes of data, but shape (${shape.join(", ")}) of ${type} needs ${count * size}.`;
    throw new FormatError(path, `${problem} Check that the file is complete and holds one array.`);
  }
  if (count > MAX_VALUES) {
    throw new FormatError(path, `has ${count} values, above the limit of ${MAX_VALUES}. Split the array.`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + dataStart, found);
  const values = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const stored = isFortranOrder ? fortranIndex(index, shape) : index;
    values[index] = readElement(view, stored * size, byteOrder !== ">");
  }
  return { shape, values };
}

/** After the signature come the version, the header's length, and the header: a Python dictionary as text. */
function parseHeader(path: string, bytes: Buffer) {
  if (!isNpy(bytes)) throw new FormatError(path, "is not a NumPy .npy file. Write it with numpy.save.");
  const damaged = new FormatError(path, "its NumPy header is damaged or cut short. Write it again with numpy.save.");
  if (bytes.length < 12) throw damaged;
  const version = bytes[6];
  if (version < 1 || version > 3) {
    throw new FormatError(path, `has .npy version ${version}, but only 1 to 3 are known. Write it with numpy.save.`);
  }
  const headerStart = version === 1 ? 10 : 12;
  const dataStart = headerStart + (version === 1 ? bytes.readUInt16LE(8) : bytes.readUInt32LE(8));
  if (dataStart > bytes.length) throw damaged;
  const header = bytes.toString("latin1", headerStart, dataStart).replaceAll('"', "'");
  const type = /'descr'\s*:\s*(?:'([^']*)'|\[)/.exec(header);
  const order = /'fortran_order'\s*:\s*(True|False)/.exec(header);
  const lengths = /'shape'\s*:\s*\(([\d\s,L]*)\)/.exec(header); // Python 2 wrote 65L
  if (!type || !order || !lengths) throw damaged;
  const shape = (lengths[1].match(/\d+/g) ?? []).map(Number);
  return { type: type[1] ?? "records", shape, isFortranOrder: order[1] === "True", dataStart };
}

function explainType(type: string): string {
  if (type === "records") return "holds records with named fields. Save each field as an array, or all as CSV.";
  if (/^.?O/.test(type)) return "holds pickled Python objects, which are never loaded. Save array.astype(float).";
  if (/^.?c/.test(type)) return "holds complex numbers. Save array.real or abs(array).";
  return `holds values of type ${quoted(type)}, which cannot be read. Save array.astype(float).`;
}

/** Where the element with a C-order index lies when the first index runs fastest. */
function fortranIndex(index: number, shape: readonly number[]): number {
  let [rest, position] = [index, 0];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    position = position * shape[axis] + (rest % shape[axis]);
    rest = Math.floor(rest / shape[axis]);
  }
  return position;
}

/** IEEE 754 binary16: a sign, five bits of exponent with a bias of 15, and ten bits of fraction. */
function halfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
