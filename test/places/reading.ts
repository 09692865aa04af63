import { cartesianGrid, evenEdges } from "../../src/flow/grid/cartesian.js";
import { newScope } from "../../src/schema/scope.js";
import { scratchFolder } from "../support/files.js";

/** A map of 10 km x 10 km. */
export function site(x = 0, y = 0, side = 1e4) {
  return cartesianGrid([evenEdges(4, side), evenEdges(4, side), evenEdges(1, 10)], { origin: [x, y, 0] });
}

/** Reads values with a schema, as a workflow in a scratch folder would. Call it at the top level. */
export function readerOf(schemaFor) {
  const scratch = scratchFolder();
  const read = (value, grid = undefined) => {
    const scope = Object.assign(newScope(scratch.path(), false), { grid });
    const { data, error } = schemaFor(scope).safeParse(value);
    const problem = error?.issues.map(({ path, message }) => `${path.join(".")} ${message}`.trim()).join("\n");
    return { data, problem, warnings: [...scope.warnings].join("\n"), files: scope.files };
  };
  const file = (name, content, keys = {}, grid = undefined) => {
    scratch.write(name, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
    return read({ file: name, ...keys }, grid);
  };
  return { read, file };
}

export const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features) => ({ type: "FeatureCollection", features });
export const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
export const closed = (ring) => [...ring, ring[0]];
export const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
export const rowsOf = (rows, gap = ",") => rows.map((row) => `${row.join(gap)}\n`).join("");
