// A cell property from a table or a surface.
import { cellCentre, locateCell, locateColumn } from "../../flow/grid/geometry.js";
import { cellCount, toLocal } from "../../flow/grid/grid.js";
import { FormatError } from "../../formats/format-error.js";
import { type Surface, sampleSurface } from "../../formats/surfaces/surface.js";
import { surfaceFromPoints } from "../../formats/surfaces/xyz.js";
import { coordinateColumn } from "../../formats/tables/coordinates.js";
import type { Column, Table } from "../../formats/tables/read-table.js";
import { columnFactor, fileFactor, loadTable } from "../data-files.js";
import { describeExtent } from "../points.js";
import { Mistake } from "../problems.js";
import type { Dimension } from "../units.js";
import { arrangeBareArray } from "./array-axes.js";
import { type ArrayRequest, chooseColumns, type FileArrays, refuseKeys, wrongSize } from "./array-request.js";
import { coordinateFactors, middleOf } from "./coordinates.js";

/** Rows are placed by the columns i, j, k, or by x, y, z, or as a surface, or else in their order. */
export function tableArrays(request: ArrayRequest, dimension: Dimension): FileArrays {
  const { scope, grid, file, unit, property } = request;
  const table = loadTable(scope, file, request);
  const { columns, rowCount } = table;
  const isBare = columns.every(({ name }, place) => name === `column ${place + 1}`);
  const fitsAsMatrix = grid.shape.includes(3) && 3 * rowCount === cellCount(grid);
  const isXyz = isBare && columns.length === 3 && !request.axes && !fitsAsMatrix;
  if (isBare && columns.length > 1 && !isXyz && property === undefined) {
    refuseKeys(request, "a matrix of numbers", "coordinateUnit", "extend");
    const byColumn = columns.map((column) => table.numbers(column));
    const width = columns.length;
    const values = new Float64Array(rowCount * width).map((_, at) => byColumn[at % width][Math.floor(at / width)]);
    return { arrays: arrangeBareArray(request, values, [rowCount, width]), factor: fileFactor(scope, unit, dimension) };
  }
  refuseKeys(request, "named columns", "axes");
  const [x, y, z] = isXyz ? columns : (["x", "y", "z"] as const).map((axis) => coordinateColumn(columns, axis));
  // "k" is also a name for permeability, so it counts layers only where there are some.
  const indices = ["i", "j", "k"].slice(0, grid.shape[2] > 1 ? 3 : 2).flatMap((name) => table.find(name) ?? []);
  const isIndexed = indices.length === (grid.shape[2] > 1 ? 3 : 2);
  const others = columns.filter((column) => column !== x && column !== y && !(isIndexed && indices.includes(column)));
  const candidates = property === undefined && others.length > 1 ? others.filter((column) => column !== z) : others;
  const chosen = chooseColumns(candidates, request);
  const factor = columnFactor(scope, chosen[0], unit, dimension);

  if (!isIndexed && !(x && y)) {
    if (rowCount !== cellCount(grid)) throw wrongSize(request, String(rowCount));
    const unused = [x, y, z].find((column) => column && !chosen.includes(column));
    if (unused) {
      scope.warnings.add(
        `${file} lacks x or y, so its rows fill the cells in order, and "${unused.name}" was not used. Add both to place them.`,
      );
    }
    return { arrays: chosen.map((column) => table.numbers(column)), factor };
  }
  const depth = z && !chosen.includes(z) && grid.shape[2] > 1 ? z : undefined;
  const cells =
    x && y && !isIndexed ? cellsByPlace(request, table, x, y, depth) : cellsByIndex(request, table, indices);
  const isListed = isIndexed || depth !== undefined || coversCentres(request, cells);
  const arrays = chosen.map((column) =>
    isListed || !x || !y
      ? scatter(request, table, cells, column)
      : resample(request, surfaceFromPoints(table, [x, y, column]), [x, y]),
  );
  return { arrays, factor };
}

/** Counted from 1, as in Eclipse, unless one is 0. */
function cellsByIndex({ grid }: ArrayRequest, table: Table, columns: readonly Column[]): Int32Array {
  const indices = columns.map((column) => table.numbers(column, []));
  const first = indices.some((along) => along.includes(0)) ? 0 : 1;
  return new Int32Array(table.rowCount).map((_, row) => {
    const position = indices.map((along) => along[row] - first);
    if (!position.every((index, axis) => Number.isInteger(index) && index >= 0 && index < grid.shape[axis])) return -1;
    return position.reduceRight((cell, index, axis) => cell * grid.shape[axis] + index, 0);
  });
}

/** How far a map point may lie from a cell's centre and still name that cell, as a share of its distance from the next. */
const centreTolerance = 0.02;

/** With a depth, the cell that holds each row. Without one, the cell on whose centre it lies, in a grid of one layer. */
function cellsByPlace({ scope, grid, coordinateUnit }: ArrayRequest, table: Table, x: Column, y: Column, z?: Column) {
  const [east, north, down] = [x, y, z].map((column) => (column ? table.numbers(column, []) : new Float64Array()));
  const factors = coordinateFactors(scope, coordinateUnit, [x, y, z], [middleOf(east), middleOf(north)]);
  return new Int32Array(table.rowCount).map((_, row) => {
    const point = toLocal(grid, [east[row] * factors[0], north[row] * factors[1], down[row] * factors[2]]);
    if (z) return locateCell(grid, point);
    const cell = grid.shape[2] === 1 ? locateColumn(grid, point) : -1;
    if (cell < 0 || cellCount(grid) === 1) return cell;
    const distanceTo = (other: number) => Math.hypot(...[0, 1].map((at) => cellCentre(grid, other)[at] - point[at]));
    return distanceTo(cell) < centreTolerance * distanceTo(cell > 0 ? cell - 1 : 1) ? cell : -1;
  });
}

function coversCentres({ grid }: ArrayRequest, cells: Int32Array): boolean {
  const covered = new Set(cells);
  return !covered.has(-1) && grid.active.every((isActive, cell) => !isActive || covered.has(cell));
}

function scatter({ scope, grid }: ArrayRequest, table: Table, cells: Int32Array, column: Column): Float64Array {
  const numbers = table.numbers(column);
  const values = new Float64Array(cellCount(grid)).fill(Number.NaN);
  const rowOf = new Int32Array(values.length).fill(-1);
  for (const [row, cell] of cells.entries()) {
    if (cell < 0 || rowOf[cell] >= 0) {
      const problem =
        cell < 0
          ? `this row lies outside the grid of ${grid.shape.join(" x ")} cells, with ${describeExtent(grid, scope.units)}.`
          : `this row is in the same cell as line ${table.lineOf(rowOf[cell])}.`;
      const fix = 'Give one row for each cell; samples belong in the "condition" of a field.';
      throw new FormatError(table.path, `${problem} ${fix}`, table.lineOf(row));
    }
    rowOf[cell] = row;
    values[cell] = numbers[row];
  }
  return values;
}

/** The surface at the map position of each cell's centre. @param columns Those of x and y, if it came from a table. */
export function resample(request: ArrayRequest, surface: Surface, columns: readonly Column[]): Float64Array {
  const { scope, grid, file, coordinateUnit } = request;
  const { origin, spacing, rotation } = surface;
  const [along, across] = [(spacing[0] * (surface.columns - 1)) / 2, (spacing[1] * (surface.rows - 1)) / 2];
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const middle = [origin[0] + along * cos - across * sin, origin[1] + along * sin + across * cos] as const;
  const factors = coordinateFactors(scope, coordinateUnit, columns, middle);
  const sampleAt = (cell: number, isExtended: boolean) => {
    const [x, y] = [0, 1].map((axis) => (grid.origin[axis] + cellCentre(grid, cell)[axis]) / factors[axis]);
    if (!isExtended) return sampleSurface(surface, x, y);
    const [east, north] = [x - middle[0], y - middle[1]];
    const u = Math.max(-along, Math.min(along, east * cos + north * sin));
    const v = Math.max(-across, Math.min(across, north * cos - east * sin));
    return sampleSurface(surface, middle[0] + u * cos - v * sin, middle[1] + u * sin + v * cos);
  };
  const covered = new Float64Array(cellCount(grid)).map((_, cell) => sampleAt(cell, false));
  // A surface that misses the grid altogether is misplaced, and extending it would hide that.
  const isExtended = request.extend && !covered.every(Number.isNaN);
  const values = isExtended ? covered.map((_, cell) => sampleAt(cell, true)) : covered;
  const gaps = values.filter((value, cell) => Number.isNaN(value) && grid.active[cell]).length;
  if (gaps === 0) return values;
  throw new Mistake(
    `has no value in ${gaps} active ${gaps === 1 ? "cell" : "cells"}. The surface in ${file} has ${surface.columns} x ${surface.rows} nodes, ${spacing.join(" x ")} apart, from (${origin.join(", ")}), and the grid has ${describeExtent(grid, scope.units)}. Check grid.origin and coordinateUnit, fill the surface's gaps, or carry its edges outwards with extend: true.`,
  );
}
