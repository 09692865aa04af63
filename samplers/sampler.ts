// The sampler seam: (seed, input path, realization index) -> number or field.
import type { Draws } from "./draws.js";
import type { Shared } from "./links.js";

/**
 * A leaf of a model's parameters that a sampler turns into a `Value` for each realization. It is plain data, and
 * `sampler` names the entry of the registry in inputs.ts that reads the rest of it.
 */
export interface Input<Value> {
  readonly sampler: string;
  /** Never set; it carries the type. */
  readonly yields?: Value;
}

export type NumberInput = number | Input<number>;
export type CellInput = Input<Float64Array>;

/** Parameters with every input replaced by its value. */
export type Realized<Tree> = Tree extends { readonly sampler: string; readonly yields?: infer Value }
  ? Value
  : Tree extends ArrayBufferView
    ? Tree
    : Tree extends object
      ? { [Key in keyof Tree]: Realized<Tree[Key]> }
      : Tree;

/** A field's array belongs to its sampler, which may overwrite it at the next call. */
export type Sampler<Value> = (index: number) => Value;

/** The regular lattice on which fields are simulated, and how the grid's cells read it. */
export interface Lattice {
  readonly shape: readonly [number, number, number];
  /** From one node to the next along each axis of the lattice, as (east, north, down) [m]. */
  readonly steps: readonly (readonly [number, number, number])[];
  /** The node that each cell takes its value from; absent when they are numbered alike. */
  readonly nodeOfCell?: Int32Array;
  /** Per cell. */
  readonly active: Uint8Array;
}

export interface SamplerContext {
  /** Of the input, such as "model.permeability". */
  readonly path: string;
  readonly draws: Draws;
  readonly lattice: Lattice;
  /** A sampler for parameters of this input, which may hold inputs themselves. */
  nested<Tree>(key: string, tree: Tree): Sampler<Realized<Tree>>;
  /** Offers a by-product to other inputs. @returns The same sampler, but drawing once for each realization. */
  share<Kind extends keyof Shared>(kind: Kind, sampler: Sampler<Shared[Kind]>): Sampler<Shared[Kind]>;
  /** What the input at `target`, a path below the root, offers. `key` is where this input names it. */
  follow<Kind extends keyof Shared>(kind: Kind, key: string, target: string): Sampler<Shared[Kind]>;
  /** Declares that this input varies between realizations. */
  markUncertain(): void;
  /** Declares that this input has only so many realizations. */
  markFinite(count: number): void;
  /** Lists a number in the table of realizations. @returns The function that takes its value in each. */
  record(unit: string): (value: number) => void;
  /** Attaches a warning to the realization being sampled. */
  note(message: string): void;
}

export function isInput(value: unknown): value is Input<unknown> {
  return typeof value === "object" && value !== null && "sampler" in value && typeof value.sampler === "string";
}

export function holdsInput(tree: unknown): boolean {
  return (
    typeof tree === "object" &&
    tree !== null &&
    !ArrayBuffer.isView(tree) &&
    (isInput(tree) || Object.values(tree).some(holdsInput))
  );
}
