import { cellCentre } from "../flow/grid/geometry.js";
import type { CartesianGrid, Grid } from "../flow/grid/grid.js";
import { encodeNetcdf, type NetcdfVariable } from "../formats/netcdf.js";
import type { Estimate } from "../methods/method.js";
import { type Study, variesInTime } from "../methods/study.js";
import { type Dimension, siUnit } from "../schema/units.js";
import { formatVersion } from "./manifest.js";

type AddAxis = (name: string, values: ArrayLike<number>, attributes: NetcdfVariable["attributes"]) => string;

const coordinates: readonly { name: string; attributes: NetcdfVariable["attributes"] }[] = [
  { name: "x", attributes: { standard_name: "projection_x_coordinate" } },
  { name: "y", attributes: { standard_name: "projection_y_coordinate" } },
  { name: "z", attributes: { positive: "down", long_name: "depth" } },
];

/** A Cartesian grid's axes are its coordinates. @returns The dimensions, slowest first. */
function planeAxes({ edges, origin, dimensions }: CartesianGrid, units: string, add: AddAxis): string[] {
  return [2, 1, 0].slice(3 - dimensions).map((along) => {
    const { name, attributes } = coordinates[along];
    const centres = edges[along].subarray(1).map((edge, index) => origin[along] + (edge + edges[along][index]) / 2);
    return add(name, centres, { units, axis: name.toUpperCase(), ...attributes });
  });
}

/** Any other grid's axes count cells from 1, and each cell has coordinates of its own. */
function cellAxes(grid: Grid, units: string, add: AddAxis, variables: NetcdfVariable[]): string[] {
  const dimensions = [2, 1, 0].map((along) => {
    const numbers = Array.from({ length: grid.shape[along] }, (_, index) => index + 1);
    return add("ijk"[along], numbers, { units: "1", long_name: "cell number" });
  });
  coordinates.forEach(({ name, attributes }, along) => {
    const values = Float64Array.from(grid.active, (_, cell) => grid.origin[along] + cellCentre(grid, cell)[along]);
    variables.push({ name, dimensions, values, attributes: { units, ...attributes } });
  });
  return dimensions;
}

/** fields.nc: the statistics of every field in every cell, in SI, with NaN in inactive cells. */
export function encodeFields(study: Study, estimate: Estimate): Iterable<Buffer> {
  const { grid, times, quantiles } = study;
  const cells = grid.active.length;
  const unitOf = (dimension: Dimension) => siUnit(study.units, dimension);
  const dimensions: Record<string, number> = {};
  const variables: NetcdfVariable[] = [];
  const axis = (name: string, values: ArrayLike<number>, attributes: NetcdfVariable["attributes"]) => {
    dimensions[name] = values.length;
    variables.push({ name, dimensions: [name], values: Float64Array.from(values), attributes });
    return name;
  };
  const units = unitOf("length");
  const time = axis("time", times, { units: unitOf("time"), long_name: "time since the start" });
  const level = axis("quantile", quantiles, { units: "1", long_name: "non-exceedance level" });
  const space = grid.kind === "cartesian" ? planeAxes(grid, units, axis) : cellAxes(grid, units, axis, variables);
  const placing: NetcdfVariable["attributes"] = grid.kind === "cartesian" ? {} : { coordinates: "x y z" };

  const fields = Object.entries(estimate.quantities).filter(([, { kind }]) => kind === "field");
  const writers = fields.map(([quantity, output]) => {
    const own = unitOf(output.dimension);
    const reports = variesInTime(output) ? times : [undefined];
    const thresholds = study.exceedance[quantity] ?? [];
    const map = (statistic: string, description: string, unit: string, outer?: string) => {
      const values = new Float32Array((outer ? dimensions[outer] : 1) * reports.length * cells).fill(Number.NaN);
      const axes = [...(outer ? [outer] : []), ...(variesInTime(output) ? [time] : []), ...space];
      variables.push({
        name: `${quantity}_${statistic}`,
        dimensions: axes,
        values,
        attributes: { units: unit, long_name: `${quantity}: ${description}`, _FillValue: Number.NaN, ...placing },
      });
      return values;
    };
    const mean = map("mean", "mean", own);
    const std = map("std", "standard deviation", own);
    const error = map("standard_error", "sampling error of the mean", own);
    const atLevels = map("quantile", "quantile", own, level);
    const exceedance =
      thresholds.length > 0 &&
      map(
        "exceedance",
        "probability of exceeding the threshold",
        "1",
        axis(`${quantity}_threshold`, thresholds, { units: own }),
      );
    return (cell: number) => {
      reports.forEach((at, report) => {
        const law = estimate.law({ quantity, time: at, cell });
        const slot = (outer: number) => (outer * reports.length + report) * cells + cell;
        mean[slot(0)] = law.mean;
        std[slot(0)] = law.std;
        error[slot(0)] = law.standardError;
        for (const [outer, probability] of quantiles.entries()) atLevels[slot(outer)] = law.quantile(probability);
        if (exceedance)
          for (const [outer, threshold] of thresholds.entries()) exceedance[slot(outer)] = 1 - law.cdf(threshold);
      });
    };
  });
  for (let cell = 0; cell < cells; cell++) if (grid.active[cell]) for (const write of writers) write(cell);
  return encodeNetcdf(dimensions, variables, {
    Conventions: "CF-1.8",
    title: study.name,
    source: `Plumecast: ${study.model}, ${study.method.type}`,
    format_version: formatVersion,
  });
}
