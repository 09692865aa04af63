import { shortDouble, shortSingle } from "./decimal.js";

/** Square pixels in rows that run east. */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  /** The outer corner of the south-west pixel. */
  readonly corner: readonly [x: number, y: number];
  readonly cellSize: number;
}

/**
 * ESRI ASCII, whose rows start in the north.
 * @param values x fastest, rows towards the north. NaN and infinity become no data.
 */
export function* encodeEsri({ columns, rows, corner, cellSize }: Raster, values: Float32Array): Generator<string> {
  // With a decimal point here GDAL reads floats. It would else take whole numbers as Int32, which 100 years in s overflow.
  const noData = values.some((value) => Number.isFinite(value) && value < -9998) ? "-1.0e38" : "-9999.0";
  const [xllcorner, yllcorner, cellsize] = [...corner, cellSize].map(shortDouble);
  const header = { ncols: columns, nrows: rows, xllcorner, yllcorner, cellsize, NODATA_value: noData };
  for (const [key, value] of Object.entries(header)) yield `${key} ${value}\n`;
  for (let row = rows - 1; row >= 0; row--) {
    const line = values.subarray(row * columns, (row + 1) * columns);
    yield `${Array.from(line, (value) => (Number.isFinite(value) ? shortSingle(value) : noData)).join(" ")}\n`;
  }
}
