import { geometryArrays, multipliers, oneByDefault } from "./keywords.js";
import { formatCount, limits } from "./limits.js";
import { readNumberList } from "./number-list.js";
import type { Items, Scanner } from "./scanner.js";

export type DeckShape = readonly [nx: number, ny: number, nz: number];

/** A range of cells as a deck writes it: counted from 1, both ends included. */
export type Box = readonly [i1: number, i2: number, j1: number, j2: number, k1: number, k2: number];

export function boxSize([i1, i2, j1, j2, k1, k2]: Box): number {
  return (i2 - i1 + 1) * (j2 - j1 + 1) * (k2 - k1 + 1);
}

export function wholeGrid([nx, ny, nz]: DeckShape): Box {
  return [1, nx, 1, ny, 1, nz];
}

/** Calls `visit` with each cell of a box, i fastest, and its place in that order. */
export function forEachCell([nx, ny]: DeckShape, box: Box, visit: (cell: number, place: number) => void): void {
  let place = 0;
  for (let k = box[4] - 1; k < box[5]; k++) {
    for (let j = box[2] - 1; j < box[3]; j++) {
      for (let i = box[0] - 1; i < box[1]; i++) visit(i + nx * (j + ny * k), place++);
    }
  }
}

/** The arrays read so far, with the grid's shape and the current BOX, which decide where new values go. */
export class CellArrays {
  readonly arrays = new Map<string, Float64Array>();
  box: Box | undefined;
  private heldValues = 0;
  private readonly gridMultipliers = new Map<string, Float64Array>();

  constructor(public shape: DeckShape | undefined) {}

  /** Takes the shape that a file states, and checks the arrays that came before it. */
  setShape(scanner: Scanner, shape: DeckShape): void {
    this.shape = shape;
    for (const [name, values] of this.arrays) {
      const expected = geometryArrays.get(name)?.(...shape) ?? boxSize(wholeGrid(shape));
      if (values.length === expected) continue;
      const found = `${name} above has ${formatCount(values.length)} values`;
      throw scanner.error(`${found}, but ${this.describe()} needs ${formatCount(expected)}. Check ${scanner.keyword}.`);
    }
  }

  /** The box in six items. A defaulted item keeps its value in `previous`. */
  readBox(scanner: Scanner, items: Items, previous: Box | undefined, position?: number): Box {
    const limit = (index: number) =>
      items[index] === undefined && previous
        ? previous[index]
        : scanner.number(items[index], `${"IJK"[index >> 1]}${1 + (index % 2)} of its box`, position);
    const box: Box = [limit(0), limit(1), limit(2), limit(3), limit(4), limit(5)];
    for (let axis = 0; axis < 3; axis++) {
      const [low, high, size] = [box[2 * axis], box[2 * axis + 1], this.shape?.[axis] ?? limits.cells];
      if (Number.isInteger(low) && Number.isInteger(high) && low >= 1 && low <= high && high <= size) continue;
      const problem = `${scanner.keyword} has a box from ${low} to ${high} along ${"IJK"[axis]}.`;
      throw scanner.error(`${problem} Give whole numbers in rising order, from 1 to ${size}.`, position);
    }
    return box;
  }

  /** How many values a cell array needs here, if the grid or a box says so. */
  expectedCount(): number | undefined {
    const box = this.box ?? (this.shape && wholeGrid(this.shape));
    return box && boxSize(box);
  }

  /** Reads the values of the array keyword that the scanner has just passed. */
  read(scanner: Scanner): void {
    const name = scanner.keyword;
    const geometryLength = geometryArrays.get(name);
    const expected = geometryLength ? this.shape && geometryLength(...this.shape) : this.expectedCount();
    const reason = `which is all ${this.describeTarget(name)} needs`;
    const values = readNumberList(scanner, expected === undefined ? undefined : { most: expected, reason });
    if (expected !== undefined && values.length !== expected && !this.isUpperTops(name, values.length)) {
      throw this.wrongCount(scanner, values.length, expected);
    }
    if (values.length === 0) throw scanner.error(`${name} has no values. List them before the "/".`);
    if (!geometryLength) this.place(scanner, values);
    else if (values.includes(Number.NaN)) throw scanner.error(`${name} has no default. Replace each n* by values.`);
    else this.store(scanner, name, values);
  }

  wrongCount(scanner: Scanner, count: number, expected: number): Error {
    const found = `${scanner.keyword} has ${formatCount(count)} values`;
    const needed = `${this.describeTarget(scanner.keyword)} needs ${formatCount(expected)}`;
    return scanner.error(`${found}, but ${needed}. Check that the file is whole and belongs to this grid.`);
  }

  /** Puts values into the current box. A default leaves its cell as it was. */
  place(scanner: Scanner, values: Float64Array): void {
    const { shape, box } = this;
    const name = scanner.keyword;
    if (!shape && !box && this.arrays.get(name)?.length !== values.length) this.arrays.delete(name);
    const target = this.obtain(scanner, name, shape ? boxSize(wholeGrid(shape)) : values.length);
    const put = (cell: number, place: number) => {
      if (place < values.length && !Number.isNaN(values[place])) target[cell] = values[place];
    };
    if (shape && box) forEachCell(shape, box, put);
    else for (let cell = 0; cell < values.length; cell++) put(cell, cell);
  }

  /** An array by name; a new one holds its default, or NaN. */
  obtain(scanner: Scanner, name: string, length: number): Float64Array {
    const fill = oneByDefault.has(name) ? 1 : Number.NaN;
    return this.arrays.get(name) ?? this.store(scanner, name, new Float64Array(length).fill(fill));
  }

  /** Multipliers of the EDIT section act on top of those of GRID, so they start again from 1. */
  beginEdits(): void {
    for (const name of multipliers) {
      const values = this.arrays.get(name);
      if (!values) continue;
      this.gridMultipliers.set(name, values.slice());
      values.fill(1);
    }
  }

  endEdits(): void {
    for (const [name, earlier] of this.gridMultipliers) {
      const values = this.arrays.get(name) ?? [];
      for (let cell = 0; cell < values.length; cell++) values[cell] *= earlier[cell];
    }
    this.gridMultipliers.clear();
  }

  private store(scanner: Scanner, name: string, values: Float64Array): Float64Array {
    this.heldValues += values.length - (this.arrays.get(name)?.length ?? 0);
    if (this.heldValues > limits.valuesPerDeck) {
      const problem = `With ${name}, the arrays hold more than ${formatCount(limits.valuesPerDeck)} values, the limit.`;
      throw scanner.error(`${problem} Leave out the properties that the study does not use.`);
    }
    this.arrays.set(name, values);
    return values;
  }

  /** TOPS may stop after any whole layer: the cells below rest on those above. */
  private isUpperTops(name: string, count: number): boolean {
    const box = this.box ?? (this.shape && wholeGrid(this.shape));
    return name === "TOPS" && box !== undefined && count % (boxSize(box) / (box[5] - box[4] + 1)) === 0;
  }

  private describeTarget(name: string): string {
    return this.box && !geometryArrays.has(name) ? `the box ${this.box.join(" ")}` : this.describe();
  }

  private describe(): string {
    return `a grid of ${this.shape?.join(" × ")} cells`;
  }
}
