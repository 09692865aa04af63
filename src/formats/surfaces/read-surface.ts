import { detectTextFormat, FORMAT_NAMES } from "../detect.js";
import { FormatError } from "../format-error.js";
import { readText } from "../source.js";
import { parseTable, type TableOptions } from "../tables/read-table.js";
import { parseEsri } from "./esri.js";
import { parseIrap } from "./irap.js";
import type { Surface } from "./surface.js";
import { surfaceFromPoints } from "./xyz.js";
import { parseZmap } from "./zmap.js";

export { type Surface, sampleSurface } from "./surface.js";

export const gridParsers = { irap: parseIrap, zmap: parseZmap, esri: parseEsri };

/** Reads IRAP ASCII, ZMAP+, ESRI ASCII, or x, y, z rows on a regular lattice. The options apply to the last. */
export function readSurface(path: string, options: TableOptions = {}): Surface {
  const text = readText(path);
  const format = detectTextFormat(path, text);
  if (format === "irap" || format === "zmap" || format === "esri") return gridParsers[format](path, text).surface;
  if (format === "table" || format === "gslib") return surfaceFromPoints(parseTable(path, text, options));
  const problem = `holds ${FORMAT_NAMES[format]}, not a surface.`;
  throw new FormatError(path, `${problem} Use IRAP ASCII, ZMAP+, ESRI ASCII, or xyz on a regular lattice.`);
}
