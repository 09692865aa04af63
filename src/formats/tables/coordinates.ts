import { type Column, matchColumns } from "./headings.js";

const spellings = (axis: string) => [
  axis,
  ...["", " ", "_", "-"].flatMap((gap) => [
    ...["coord", "coordinate", "location", "loc", "utm", "pos"].map((word) => axis + gap + word),
    `utm${gap}${axis}`,
  ]),
];

/** In order of preference. Measured depth is left out: it runs along a well, and is no coordinate. */
const USUAL_NAMES = {
  x: [...spellings("x"), "easting", "east", "eastings", "utm_e", "utme"],
  y: [...spellings("y"), "northing", "north", "northings", "utm_n", "utmn"],
  z: ["tvdss", "tvd_ss", "tvd ss", "tvdmsl", "tvd_msl", ...spellings("z"), "tvd", "true vertical depth", "depth"],
  elevation: ["elevation", "elev"],
};

/** The column that holds a coordinate under one of its usual names. */
export function coordinateColumn(columns: readonly Column[], axis: keyof typeof USUAL_NAMES): Column | undefined {
  for (const name of USUAL_NAMES[axis]) {
    const [column] = matchColumns(columns, name);
    if (column) return column;
  }
  return undefined;
}
