import type { NetcdfVariable } from "../formats/netcdf.js";
import type { Study } from "../methods/study.js";
import { regionAbove } from "../risk/contours.js";
import type { Site } from "../risk/site.js";
import { formatQuantity, siUnit } from "../schema/units.js";

/** contours.geojson: for each kind of region and each time, where its probability is at least each level. */
export function encodeContours(
  study: Study,
  site: Site,
  maps: readonly NetcdfVariable[],
  realizations: number,
): string {
  const { grid, times, units } = study;
  const columns = grid.shape[0] * grid.shape[1];
  const named = (name: string) => maps.find((map) => map.name === name)?.values;
  // In a stack of layers, no cell's chance is that of its column.
  const above = (field: string, threshold: number) =>
    grid.shape[2] > 1
      ? undefined
      : named(`${field}_exceedance`)?.subarray(study.exceedance[field].indexOf(threshold) * times.length * columns);
  const regions = {
    footprint: named("arrivalTime_probability"),
    plume: site.canRecede && above(site.field, site.threshold),
    "pressure front": site.review && above(site.review.field, site.review.threshold),
    "area of review": named("reviewTime_probability"),
  };
  const definition = {
    field: site.field,
    threshold: site.threshold,
    thresholdUnit: siUnit(units, study.outputs[site.field].dimension),
    criticalOverpressure: site.review?.threshold,
    method: study.method.type,
    realizations,
  };
  const features = Object.entries(regions).flatMap(([region, values]) =>
    (values ? times : []).flatMap((time, report) =>
      site.contours.flatMap((probability) => {
        // The maps are in single precision, in which a level such as 0.9 must still equal itself.
        const coordinates = values
          ? regionAbove(grid, values.subarray(report * columns, (report + 1) * columns), Math.fround(probability))
          : [];
        const properties = { region, probability, time, timeLabel: formatQuantity(units, time, "time"), ...definition };
        return coordinates.length > 0
          ? [{ type: "Feature", properties, geometry: { type: "MultiPolygon", coordinates } }]
          : [];
      }),
    ),
  );
  const crs = site.crs && {
    type: "name",
    properties: { name: site.crs.replace(/^EPSG:(\d+)$/i, "urn:ogc:def:crs:EPSG::$1") },
  };
  const rounded = (_: string, value: unknown) => (typeof value === "number" ? Number(value.toPrecision(11)) : value);
  return `${JSON.stringify({ type: "FeatureCollection", name: study.name, crs, features }, rounded)}\n`;
}
