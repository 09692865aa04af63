import { refuseMarkup } from "./foreign-files.js";
import { isGeoJson } from "./geojson/read-geojson.js";
import { isNpy } from "./npy.js";
import { decodeText, readBytes } from "./source.js";
import { isEsri } from "./surfaces/esri.js";
import { isIrap } from "./surfaces/irap.js";
import { hasPolylineEnd } from "./surfaces/polylines.js";
import { isZmap } from "./surfaces/zmap.js";
import { parseGslibHeader } from "./tables/gslib-header.js";

/** Each format, and what a file of it holds in the words of a message. */
export const FORMAT_NAMES = {
  eclipse: "Eclipse keywords",
  gslib: "GSLIB data",
  table: "a table",
  irap: "an IRAP ASCII surface",
  zmap: "a ZMAP+ surface",
  esri: "an ESRI ASCII grid",
  "irap-polygons": "IRAP polygons",
  geojson: "GeoJSON",
  npy: "a NumPy array",
} as const;

export type Format = keyof typeof FORMAT_NAMES;

const SNIFFED_CHARACTERS = 1e5;

/**
 * A file's format, told by its content; the extension settles what the content leaves open.
 * Text of no other format is a table, as xyz files are. A file that no reader takes is an error that says what to do.
 */
export function detectFormat(path: string): Format {
  const bytes = readBytes(path);
  return isNpy(bytes) ? "npy" : detectTextFormat(path, decodeText(path, bytes));
}

/** The format of a file whose text has been read. */
export function detectTextFormat(path: string, text: string): Exclude<Format, "npy"> {
  const extension = /\.(\w+)(?:\.gz)?$/.exec(path.toLowerCase())?.[1] ?? "";
  if (isGeoJson(text, extension)) return "geojson";
  refuseMarkup(path, text);
  const isNamedTable = /^(?:csv|tsv|xyz)$/.test(extension);
  if (isZmap(text)) return "zmap";
  if (isEsri(text)) return "esri";
  if (isIrap(text) && !isNamedTable) return "irap";
  if (parseGslibHeader(text)) return "gslib";
  if (!isNamedTable && isEclipse(text, extension)) return "eclipse";
  if (hasPolylineEnd(text)) return "irap-polygons";
  return extension === "pol" ? "irap-polygons" : "table";
}

/** A keyword begins a line, and a slash ends its data. Under an Eclipse extension, either one is enough. */
function isEclipse(text: string, extension: string): boolean {
  if (extension === "grdecl") return true;
  const start = text.slice(0, SNIFFED_CHARACTERS).replace(/--.*/g, "");
  const hasKeywordLine = /^[ \t]*[A-Z][A-Z\d_]+[ \t]*$/m.test(start);
  const hasSlash = /(?:^|[ \t\d*'])\/[ \t]*(?:--.*)?$/m.test(text);
  if (/^(?:data|inc|ecl|sch)$/.test(extension)) return hasKeywordLine || hasSlash || start.trim() === "";
  return hasSlash && (hasKeywordLine || /^\s*[a-z]\w*\s+[-+.\d]/i.test(start));
}
