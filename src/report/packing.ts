// Plain data with typed arrays as bytes: a 32-bit length, that much JSON, and then the arrays. The bytes of each array
// are sorted by their place in a number, which lets the like exponents of a smooth map compress.
const arrayTypes = { Float64Array, Float32Array, Uint8Array };

function transposed(bytes: Uint8Array, rows: number): Uint8Array<ArrayBuffer> {
  const columns = bytes.length / rows;
  const result = new Uint8Array(bytes.length);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) result[column * rows + row] = bytes[row * columns + column];
  return result;
}

export function pack(data: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const json = JSON.stringify(data, (_, value) => {
    if (typeof value === "number")
      return Number.isFinite(value) ? Number(value.toPrecision(10)) : { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const { buffer, byteOffset, byteLength, length } = value as Uint8Array;
    arrays.push(transposed(new Uint8Array(buffer, byteOffset, byteLength), length));
    return { $array: value.constructor.name, length };
  });
  const text = new TextEncoder().encode(json);
  return [new Uint8Array(Uint32Array.of(text.length).buffer), text, ...arrays];
}

export function unpack(buffer: ArrayBuffer): unknown {
  let at = 4 + new Uint32Array(buffer, 0, 1)[0];
  return JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, at - 4)), (_, value) => {
    if (typeof value?.$number === "string") return Number(value.$number);
    if (typeof value?.$array !== "string") return value;
    const type = arrayTypes[value.$array as keyof typeof arrayTypes];
    const bytes = new Uint8Array(buffer, at, value.length * type.BYTES_PER_ELEMENT);
    at += bytes.length;
    return new type(transposed(bytes, type.BYTES_PER_ELEMENT).buffer);
  });
}
