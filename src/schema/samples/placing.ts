// From the places of samples to the cells of the grid.
import { boundsOf, locateCell, locateColumn } from "../../flow/grid/geometry.js";
import { type Grid, toLocal } from "../../flow/grid/grid.js";
import { isMapping, list, type Schema } from "../combinators.js";
import { describeExtent } from "../points.js";
import { Mistake } from "../problems.js";
import { quantity } from "../quantities.js";
import type { Scope } from "../scope.js";
import { formatQuantity } from "../units.js";

/** Samples from one source. */
export interface Samples<Item> {
  /** Such as `wells.csv, column "perm"`. */
  readonly title: string;
  /** What an item's `number` counts. */
  readonly counted: "line" | "point";
  /** `place` is x, y and depth on the map [m], with NaN for what is not known. */
  readonly items: readonly (Item & { readonly place: readonly number[]; readonly number: number })[];
}

/** Which coordinates a grid needs of a sample. A map has no use for depth: all samples of a well fall in one cell. */
export function coordinatesNeeded({ grid }: Scope): ("required" | "optional" | "unused")[] {
  const [, rows, layers] = grid?.shape ?? [1, 1, 1];
  const depth = layers > 1 ? "required" : grid?.dimensions === 3 ? "optional" : "unused";
  return ["required", rows > 1 ? "required" : "optional", depth];
}

/** The `at` of a point that the workflow lists. */
export function placeSchema(scope: Scope): Schema<number[]> {
  const least = coordinatesNeeded(scope).lastIndexOf("required") + 1;
  return list(quantity(scope.units, { dimension: "length" }), least, scope.grid?.dimensions ?? 3);
}

export function listsPoints(value: unknown): boolean {
  return isMapping(value) && "points" in value;
}

/** The samples that lie in active cells, each with its cell. The others are counted in a warning. */
export function placeSamples<Item>(scope: Scope, grid: Grid, { title, counted, items }: Samples<Item>) {
  const needs = coordinatesNeeded(scope);
  const { low, high } = boundsOf(grid);
  const located = items.map((item) => {
    const local = toLocal(grid, [item.place[0], item.place[1] ?? Number.NaN, item.place[2] ?? Number.NaN]);
    if (local.some((value, axis) => Number.isNaN(value) && needs[axis] === "required")) return { ...item, cell: -2 };
    const [x, y, z] = local.map((value, axis) => (Number.isNaN(value) ? (low[axis] + high[axis]) / 2 : value));
    const locate = Number.isNaN(local[2]) ? locateColumn : locateCell;
    return { ...item, cell: locate(grid, [x, y, z]) };
  });
  const kept = located.filter(({ cell }) => grid.active[cell]);
  if (kept.length === 0) {
    const first = items[0].place
      .filter(Number.isFinite)
      .map((value) => formatQuantity(scope.units, value, "length", 9));
    throw new Mistake(
      `has no datum in an active cell. The first is at (${first.join(", ")}), and the grid has ${describeExtent(grid, scope.units)}. Check grid.origin and the coordinates' unit, and that depth counts downwards.`,
    );
  }
  const reasons = {
    "without coordinates": (cell: number) => cell === -2,
    "outside the grid": (cell: number) => cell === -1,
    "in inactive cells": (cell: number) => grid.active[cell] === 0,
  };
  for (const [reason, applies] of Object.entries(reasons)) {
    const numbers = located.filter(({ cell }) => applies(cell)).map(({ number }) => number);
    if (numbers.length === 0) continue;
    const which = `${counted}${numbers.length > 1 ? "s" : ""} ${numbers.slice(0, 5).join(", ")}${numbers.length > 5 ? ", ..." : ""}`;
    scope.warnings.add(
      `${title}: ${numbers.length} of ${items.length} data are ${reason} and condition nothing (${which}).`,
    );
  }
  return kept;
}
