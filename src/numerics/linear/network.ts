/**
 * The pattern of a symmetric system in conductance form:
 *
 *     leak_i·x_i + Σ_{edges ij} weight_ij·(x_i − x_j) = rhs_i,        weight ≥ 0, leak ≥ 0.
 *
 * Two-point pressure equations have this form. A node with no leak and no weight is left at zero.
 */
export interface Network {
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** A network's matrix with an approximate inverse. Vectors are in the operator's own order and workspace. */
export interface PreconditionedOperator {
  /** Length of a vector, which may hold padding. */
  readonly size: number;
  /** Where each node sits in a vector. */
  readonly slot: Int32Array;
  /** Takes new values. With `keepStructure`, they are close to the last ones and set-up work may be reused. */
  update(weight: Float64Array, leak: Float64Array, keepStructure: boolean): void;
  multiply(vector: Float64Array, product: Float64Array): void;
  precondition(residual: Float64Array, correction: Float64Array): void;
}
