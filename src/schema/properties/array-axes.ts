// Bare arrays, which do not say which of their axes is which.
import { cellCount, type Shape } from "../../flow/grid/grid.js";
import { choice, convert, list } from "../combinators.js";
import { Mistake } from "../problems.js";
import { type ArrayRequest, wrongSize } from "./array-request.js";

const gridAxes = ["x", "y", "z"];
const bare = (axis: string) => axis.replace("-", "");

/** The axes of an array, slowest first. A minus sign reverses one: -y runs from the north, and -z from the bottom. */
export const axesSchema = convert(list(choice("x", "y", "z", "-x", "-y", "-z", "realization"), 1, 4), (axes) => {
  if (new Set(axes.map(bare)).size < axes.length) throw new Mistake("names an axis twice.");
  return axes;
});

/**
 * The realizations in a C-order array, each in the grid's cell order. Values repeat along an axis that the array lacks,
 * so a map holds all the way down.
 */
export function arrange(values: Float64Array, lengths: readonly number[], axes: readonly string[], shape: Shape) {
  const strideOf = (place: number) => lengths.slice(place + 1).reduce((product, length) => product * length, 1);
  const [x, y, z] = gridAxes.map((name, axis) => {
    const place = axes.findIndex((written) => bare(written) === name);
    return Array.from({ length: shape[axis] }, (_, index) =>
      place < 0 ? 0 : strideOf(place) * (axes[place] === name ? index : shape[axis] - 1 - index),
    );
  });
  const place = axes.indexOf("realization");
  return Array.from({ length: lengths[place] ?? 1 }, (_, member) => {
    const cells = new Float64Array(cellCount({ shape }));
    const start = member * strideOf(place);
    let cell = 0;
    for (const k of z) for (const j of y) for (const i of x) cells[cell++] = values[start + i + j + k];
    return cells;
  });
}

/** Arranges an array by the workflow's `axes`, or else by the one order of axes that fits its lengths. */
export function arrangeBareArray(request: ArrayRequest, values: Float64Array, lengths: readonly number[]) {
  const { grid, file, axes, scope } = request;
  const fits = (order: readonly string[], of: readonly number[]) =>
    order.length === of.length &&
    order.every((axis, place) => axis === "realization" || of[place] === grid.shape[gridAxes.indexOf(bare(axis))]);
  const found = `(${lengths.join(", ")})`;
  if (values.length === 0) throw wrongSize(request, found);
  if (axes) {
    if (fits(axes, lengths)) return arrange(values, lengths, axes, grid.shape);
    throw new Mistake(
      `is [${axes.join(", ")}], but ${file} has the shape ${found} and the grid has ${grid.shape.join(" x ")} cells. List the array's axes in the order of its shape.`,
      ["axes"],
    );
  }
  const long = lengths.filter((length) => length > 1);
  if (long.length <= 1 && values.length === cellCount(grid)) return [values];
  const used = gridAxes.filter((_, axis) => grid.shape[axis] > 1);
  const orders = [used, ["realization", ...used], ["x", "y"]].flatMap((order) => [
    order,
    order[0] === "realization" ? ["realization", ...used.toReversed()] : order.toReversed(),
  ]);
  const fitting = [...new Set(orders.filter((order) => fits(order, long)).map((order) => order.join(", ")))];
  if (fitting.length === 0) throw wrongSize(request, found);
  if (fitting.length > 1) {
    throw new Mistake(
      `is missing. ${file} has the shape ${found}, which could be ${fitting.map((order) => `[${order}]`).join(" or ")}. Say which, with -y for rows that start in the north.`,
      ["axes"],
    );
  }
  scope.warnings.add(
    `An array of shape ${found} was read as axes: [${fitting[0]}], starting from the grid's first cell. State "axes" to confirm this, with -y for rows that start in the north.`,
  );
  return arrange(values, long, fitting[0].split(", "), grid.shape);
}
