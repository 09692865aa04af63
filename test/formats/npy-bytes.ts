/** The bytes of a .npy file around the given data. */
export function npyBytes(type, shape, data, { version = 1, fortran = false } = {}) {
  const lengths = shape.map((length) => `${length}, `).join("");
  const header = `{'descr': ${type}, 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${lengths}), }\n`;
  const size = Buffer.alloc(version === 1 ? 2 : 4);
  size.writeUInt16LE(header.length);
  return Buffer.concat([Buffer.from("\x93NUMPY", "latin1"), Buffer.of(version, 0), size, Buffer.from(header), data]);
}
