import { FormatError } from "./format-error.js";

/** Files that users often have but no reader takes: how each begins, what it is, and what to convert it to. */
const FOREIGN_FILES: readonly (readonly [start: RegExp, problem: string])[] = [
  [/^\x93NUMPY/, "is a NumPy array, which has no coordinates or column names. Use a text format here."],
  [/^MATLAB \d/, "is a MATLAB file. Save the array as CSV (writematrix) or as NumPy .npy."],
  [/^PK[^\n -~]{2}[\s\S]{26,200}?\.npy/, "is a NumPy .npz archive. Unzip it and use one of its .npy files."],
  [/^PK[^\n -~]{2}/, "is an Excel workbook or another zip archive. Save the sheet as CSV, or unzip the archive."],
  [/^\xd0\xcf.\xe0\xa1\xb1/, "is an Excel workbook. Save the sheet as CSV."],
  [
    /^\0\0\0.[A-Z\d _]{8}[\s\S]{4}(?:INTE|REAL|DOUB|CHAR|LOGI|MESS)/,
    "is a binary Eclipse file (EGRID, INIT or restart). Export the grid and its properties as GRDECL text.",
  ],
  [/^\0\0\0 \xff\xff\xfc/, "is a binary IRAP surface. Export it as IRAP classic ASCII."],
  [/^roff-(?:bin|asc)/, "is an RMS ROFF file. Export the grid and its properties as GRDECL text."],
  [/^(?:\x89HDF\r?\n|CDF[^\n -~]\0)/, "is an HDF5 or NetCDF file. Save the variable as NumPy .npy or as CSV."],
  [/^(?:II\*\0|MM\0\*)/, "is a TIFF image. Convert it to an ESRI ASCII grid: gdal_translate -of AAIGrid."],
  [/^\0\0\x27\n\0{20}/, "is a shapefile. Convert it to GeoJSON: ogr2ogr -f GeoJSON."],
  [/^SQLite format 3\0/, "is a GeoPackage or another database. Convert the layer to GeoJSON: ogr2ogr -f GeoJSON."],
  [/^%PDF-/, "is a PDF document. Copy the table into a spreadsheet and save it as CSV."],
  [/^(?:DSAA\s|DSBB|DSRB|FSASCI\s)/, "is a Surfer or CPS-3 grid. Export it as ZMAP+, ESRI ASCII or xyz."],
  [/^(?:#.*\r?\n)*~V/, "is a LAS well log. Export the curves as CSV."],
  [/^version \S+git-lfs/, "is a Git LFS pointer. Fetch the file itself with `git lfs pull`."],
];

/** What is wrong with a file that begins like this, if it is of a known kind. One character stands for one byte. */
export function foreignFileProblem(start: string): string | undefined {
  return FOREIGN_FILES.find(([pattern]) => pattern.test(start))?.[1];
}

/** Kept apart from the list above, which holds for any text: a workflow may well be JSON, but a table may not. */
export function refuseMarkup(path: string, text: string): void {
  if (/^\s*(?:<[?!a-z]|\{\s*"|\[\s*[{[])/i.test(text.slice(0, 4096)))
    throw new FormatError(path, "is JSON, XML or a web page. Save the data as CSV, or an outline as GeoJSON.");
}
