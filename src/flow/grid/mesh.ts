/** The outer sides of a grid, in the order -i, +i, -j, +j, -k, +k. A side's axis is its index >> 1. */
export const sides = ["west", "east", "south", "north", "top", "bottom"] as const;
export type Side = (typeof sides)[number];

/**
 * Faces between two active cells. A positive flux runs from `from` to `to`.
 * Half of the two-point transmissibility is the cell's permeability along `axis` times its shape factor,
 * (A·d)/(d·d) [m], with A the face's area vector and d the vector from the cell's centre to the face's.
 */
export interface Faces {
  readonly count: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly axis: Uint8Array;
  readonly fromFactor: Float64Array;
  readonly toFactor: Float64Array;
}

/** A face of an active cell on the outline of the grid. */
export interface OuterFace {
  readonly cell: number;
  /** Index into `sides`. */
  readonly side: number;
  readonly centre: readonly [number, number, number];
  /** Shape factor [m], as in `Faces`. */
  readonly factor: number;
}

/** Any grid as finite volumes see it: cells and the faces that join them. Solvers read this and never the grid's kind. */
export interface Mesh {
  readonly cellCount: number;
  /** Bulk volume, times any multiplier of pore volume [m³]; 0 in inactive cells. */
  readonly volume: Float64Array;
  readonly faces: Faces;
  readonly outerFaces: readonly OuterFace[];
}
