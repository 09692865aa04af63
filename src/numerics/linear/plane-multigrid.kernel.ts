// Black-box multigrid (Dendy, 1982) on a rectangle: operator-dependent interpolation and Galerkin coarse operators.
//
// A level keeps its nodes in four planes by the parity of (i, j), so that every loop has unit stride:
//     C D      A nodes form the next level. B nodes lie between two of them along x, C nodes along y,
//     A B      and D nodes between four. All four at one offset in their planes make such a block.
// Planes are padded with nodes whose coefficients are zero. Couplings are positive: (Ax)_i = d_i·x_i − Σ w_ij·x_j.
import { addReal, multiplyAdd, real, setReal, whole } from "../arrays.simd";

const A = 0;
const B = 1;
const C = 2;
const D = 3;

// The arrays of a level, four planes each. plane-multigrid.ts relies on this order.
const EAST = 0;
const NORTH = 1;
const DIAGONAL = 2;
const NORTH_EAST = 3;
const NORTH_WEST = 4;
const INVERSE = 5;
/** Planes: B's weights towards west and east, C's towards south and north. */
const EDGE_WEIGHTS = 6;
/** Planes: D's weights towards south-west, south-east, north-west and north-east. */
const CENTRE_WEIGHTS = 7;
const SCRATCH = 8;

// The selected level, in bytes.
let base: usize = 0;
let plane: usize = 0;
let row: usize = 0;
let first: usize = 0;
let last: usize = 0;
let hasCorners = false;

export function selectLevel(storage: usize, planeSize: i32, width: i32, rows: i32, corners: bool): void {
  base = storage;
  plane = usize(planeSize) << 3;
  row = usize(width) << 3;
  first = row + 16;
  last = first + row * rows;
  hasCorners = corners;
}

// @inline
function array(name: i32, colour: i32): usize {
  return base + plane * (4 * name + colour);
}

/** From a node's offset to that of its neighbour (di, dj) within a vector. */
// @inline
function neighbour(colour: i32, di: i32, dj: i32): usize {
  const i = (colour & 1) + di;
  const j = (colour >> 1) + dj;
  return plane * ((i & 1) + 2 * (j & 1)) + usize((i >> 1) * 8) + row * usize(j >> 1);
}

/** Where the couplings towards (di, dj) are. Those towards the south or west are stored with the neighbour. */
// @inline
function couplings(colour: i32, di: i32, dj: i32): usize {
  const name = dj === 0 ? EAST : di === 0 ? NORTH : di === dj ? NORTH_EAST : NORTH_WEST;
  const own = dj > 0 || (dj === 0 && di > 0);
  return own ? array(name, colour) : array(name, 0) + neighbour(colour, di, dj);
}

// @inline
function pull(weights: usize, values: usize, at: usize): v128 {
  return f64x2.mul(v128.load(weights + at), v128.load(values + at));
}

const RELAX = 0;
const RESIDUAL = 1;
const MULTIPLY = 2;

// @inline
function applyStencil(mode: i32, corners: bool, colour: i32, x: usize, b: usize, out: usize): void {
  const own = plane * colour;
  const centre = array(mode === RELAX ? INVERSE : DIAGONAL, colour);
  const east = couplings(colour, 1, 0);
  const west = couplings(colour, -1, 0);
  const north = couplings(colour, 0, 1);
  const south = couplings(colour, 0, -1);
  const northEast = couplings(colour, 1, 1);
  const northWest = couplings(colour, -1, 1);
  const southEast = couplings(colour, 1, -1);
  const southWest = couplings(colour, -1, -1);
  // A neighbour to the east is always one element past the one to the west.
  const xWest = x + neighbour(colour, -1, 0);
  const xNorth = x + neighbour(colour, 0, 1);
  const xSouth = x + neighbour(colour, 0, -1);
  const xNorthWest = x + neighbour(colour, -1, 1);
  const xSouthWest = x + neighbour(colour, -1, -1);
  const xOwn = x + own;
  const bOwn = b + own;
  const outOwn = out + own;
  for (let at = first, end = last; at < end; at += 16) {
    let sum = f64x2.add(
      multiplyAdd(v128.load(east + at), v128.load(xWest + at, 8), pull(west, xWest, at)),
      f64x2.add(pull(north, xNorth, at), pull(south, xSouth, at)),
    );
    if (corners) {
      const above = multiplyAdd(
        v128.load(northEast + at),
        v128.load(xNorthWest + at, 8),
        pull(northWest, xNorthWest, at),
      );
      const below = multiplyAdd(
        v128.load(southEast + at),
        v128.load(xSouthWest + at, 8),
        pull(southWest, xSouthWest, at),
      );
      sum = f64x2.add(sum, f64x2.add(above, below));
    }
    if (mode !== MULTIPLY) sum = f64x2.add(sum, v128.load(bOwn + at));
    if (mode === RELAX) v128.store(outOwn + at, f64x2.mul(sum, v128.load(centre + at)));
    else if (mode === RESIDUAL) v128.store(outOwn + at, f64x2.sub(sum, pull(centre, xOwn, at)));
    else v128.store(outOwn + at, f64x2.sub(pull(centre, xOwn, at), sum));
  }
}

function relax(colour: i32, x: usize, b: usize): void {
  if (hasCorners) applyStencil(RELAX, true, colour, x, b, x);
  else applyStencil(RELAX, false, colour, x, b, x);
}

function residual(colour: i32, x: usize, b: usize): void {
  if (hasCorners) applyStencil(RESIDUAL, true, colour, x, b, array(SCRATCH, 0));
  else applyStencil(RESIDUAL, false, colour, x, b, array(SCRATCH, 0));
}

/** The product on the finest level, which has five points. */
export function multiply(x: usize, product: usize): void {
  for (let colour = A; colour <= D; colour++) applyStencil(MULTIPLY, false, colour, x, 0, product);
}

/** Relaxes a colour whose neighbours are all still zero. */
function relaxAlone(colour: i32, x: usize, b: usize): void {
  const inverse = array(INVERSE, colour);
  const own = plane * colour;
  for (let at = first, end = last; at < end; at += 16) v128.store(x + own + at, pull(inverse, b + own, at));
}

/**
 * A Gauss-Seidel sweep from zero, then the restriction of the residual to the next level.
 * D is relaxed last, so its residual is zero and its weights are needed only in `coarsen`.
 * @param coarseSlot For each offset in a plane, the slot of its A node in the next level.
 */
export function descend(x: usize, b: usize, coarseSlot: usize, coarseB: usize): void {
  const scratch = array(SCRATCH, 0);
  if (hasCorners) {
    memory.fill(x, 0, 4 * plane);
    relaxAlone(B, x, b);
    relax(C, x, b);
  } else {
    relaxAlone(B, x, b);
    relaxAlone(C, x, b);
  }
  relax(A, x, b);
  relax(D, x, b);
  if (hasCorners) residual(A, x, b);
  else memory.fill(scratch, 0, plane);
  residual(B, x, b);
  residual(C, x, b);
  const weights = array(EDGE_WEIGHTS, 0);
  const size = plane;
  const width = row;
  for (let at = first, end = last; at < end; at += 16) {
    const alongX = f64x2.add(pull(weights, scratch + size, at), pull(weights + size, scratch + size, at - 8));
    const alongY = f64x2.add(
      pull(weights + 2 * size, scratch + 2 * size, at),
      pull(weights + 3 * size, scratch + 2 * size, at - width),
    );
    scatter(f64x2.add(v128.load(scratch + at), f64x2.add(alongX, alongY)), coarseSlot, at, coarseB);
  }
}

// @inline
function scatter(pair: v128, slots: usize, at: usize, target: usize): void {
  setReal(target, whole(slots, i32(at >> 3)), f64x2.extract_lane(pair, 0));
  setReal(target, whole(slots, i32(at >> 3) + 1), f64x2.extract_lane(pair, 1));
}

/** Adds the next level's correction, then sweeps in the reverse order of `descend`, which keeps the cycle symmetric. */
export function ascend(x: usize, b: usize, coarseSlot: usize, coarseX: usize): void {
  const coarse = array(SCRATCH, 0);
  const weights = array(EDGE_WEIGHTS, 0);
  const size = plane;
  const width = row;
  for (let index = i32(first >> 3), end = i32(last >> 3); index < end; index++) {
    setReal(coarse, index, real(coarseX, whole(coarseSlot, index)));
  }
  for (let at = first, end = last; at < end; at += 16) {
    const alongX = f64x2.add(pull(weights, coarse, at), pull(weights + size, coarse + 8, at));
    const alongY = f64x2.add(pull(weights + 2 * size, coarse, at), pull(weights + 3 * size, coarse + width, at));
    v128.store(x + at, f64x2.add(v128.load(x + at), v128.load(coarse + at)));
    v128.store(x + size + at, f64x2.add(v128.load(x + size + at), alongX));
    v128.store(x + 2 * size + at, f64x2.add(v128.load(x + 2 * size + at), alongY));
  }
  relax(D, x, b);
  relax(A, x, b);
  relax(C, x, b);
  relax(B, x, b);
}

/** Solves the coarsest level, which is one A node. */
export function solveSingle(x: usize, b: usize): void {
  relaxAlone(A, x, b);
}

/** 1/value, or 0 for padding and for nodes that are joined to nothing. */
// @inline
function reciprocal(value: v128): v128 {
  return v128.and(f64x2.div(f64x2.splat(1), value), f64x2.gt(value, f64x2.splat(0)));
}

export function invertDiagonal(): void {
  const diagonal = array(DIAGONAL, 0);
  const inverse = array(INVERSE, 0);
  for (let at: usize = 0; at < 4 * plane; at += 16) v128.store(inverse + at, reciprocal(v128.load(diagonal + at)));
}

/** Fills the finest level from a network. `edgeSlot` is an edge's place among the EAST and NORTH couplings. */
export function assemble(edges: i32, weight: usize, edgeSlot: usize, nodes: i32, leak: usize, slot: usize): void {
  const diagonal = array(DIAGONAL, 0);
  memory.fill(base, 0, 12 * plane);
  for (let edge = 0; edge < edges; edge++) addReal(base, whole(edgeSlot, edge), real(weight, edge));
  for (let node = 0; node < nodes; node++) setReal(diagonal, whole(slot, node), real(leak, node));
  for (let colour = A; colour <= D; colour++) {
    const own = array(DIAGONAL, colour);
    for (let at = first; at < last; at += 16) {
      const sum = sum4(w(colour, 1, 0, at), w(colour, -1, 0, at), w(colour, 0, 1, at), w(colour, 0, -1, at));
      v128.store(own + at, f64x2.add(v128.load(own + at), sum));
    }
  }
}

// @inline
function w(colour: i32, di: i32, dj: i32, at: usize): v128 {
  return v128.load(couplings(colour, di, dj) + at);
}

// @inline
function sum3(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.add(a, b), c);
}

// @inline
function sum4(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
}

/** The weight with which the node (i, j), counted from the block's A node, follows the coarse node (I, J). */
// @inline
function weight(i: i32, j: i32, I: i32, J: i32, at: usize): v128 {
  const block = at + usize((i >> 1) * 8) + row * usize(j >> 1);
  const towardsX = I - (i >> 1);
  const towardsY = J - (j >> 1);
  if ((j & 1) === 0) return v128.load(array(EDGE_WEIGHTS, towardsX) + block);
  if ((i & 1) === 0) return v128.load(array(EDGE_WEIGHTS, 2 + towardsY) + block);
  return v128.load(array(CENTRE_WEIGHTS, towardsX + 2 * towardsY) + block);
}

/** Adds to `sum` the part of −(AP)[node (i, j), coarse node (I, J)] that comes from the neighbour (di, dj). */
// @inline
function term(sum: v128, i: i32, j: i32, di: i32, dj: i32, I: i32, J: i32, at: usize): v128 {
  if (abs(i + di - 2 * I) > 1 || abs(j + dj - 2 * J) > 1) return sum;
  const colour = (i & 1) + 2 * (j & 1);
  const block = at + usize((i >> 1) * 8) + row * usize(j >> 1);
  const entry = di === 0 && dj === 0 ? f64x2.neg(v128.load(array(DIAGONAL, colour) + block)) : w(colour, di, dj, block);
  if (i + di === 2 * I && j + dj === 2 * J) return f64x2.add(sum, entry);
  return multiplyAdd(entry, weight(i + di, j + dj, I, J, at), sum);
}

// @inline
function termsInRow(sum: v128, i: i32, j: i32, dj: i32, I: i32, J: i32, at: usize): v128 {
  return term(term(term(sum, i, j, -1, dj, I, J, at), i, j, 0, dj, I, J, at), i, j, 1, dj, I, J, at);
}

/** −(AP)[node (i, j), coarse node (I, J)]. All arguments but `at` are constants, so only the live terms are compiled. */
// @inline
function applied(i: i32, j: i32, I: i32, J: i32, at: usize): v128 {
  const below = termsInRow(f64x2.splat(0), i, j, -1, I, J, at);
  return termsInRow(termsInRow(below, i, j, 0, I, J, at), i, j, 1, I, J, at);
}

/** −(PᵀAP)[(0, 0), (I, J)]. D nodes satisfy their own equations, so their rows of AP vanish. */
// @inline
function galerkin(I: i32, J: i32, at: usize): v128 {
  let sum = applied(0, 0, I, J, at);
  if (I >= 0) sum = multiplyAdd(weight(1, 0, 0, 0, at), applied(1, 0, I, J, at), sum);
  if (I <= 0) sum = multiplyAdd(weight(-1, 0, 0, 0, at), applied(-1, 0, I, J, at), sum);
  if (J <= 0) sum = multiplyAdd(weight(0, -1, 0, 0, at), applied(0, -1, I, J, at), sum);
  return multiplyAdd(weight(0, 1, 0, 0, at), applied(0, 1, I, J, at), sum);
}

/** Weights of a B node (di = 1) or a C node (dj = 1), from its stencil collapsed across the line that it lies on. */
// @inline
function interpolateOnEdge(colour: i32, di: i32, dj: i32, at: usize): void {
  const low = sum3(w(colour, -di, -dj, at), w(colour, -1, -1, at), w(colour, dj - di, di - dj, at));
  const high = sum3(w(colour, di, dj, at), w(colour, 1, 1, at), w(colour, di - dj, dj - di, at));
  const across = f64x2.add(w(colour, dj, di, at), w(colour, -dj, -di, at));
  const collapsed = f64x2.sub(v128.load(array(DIAGONAL, colour) + at), across);
  const scale = reciprocal(f64x2.pmax(collapsed, f64x2.add(f64x2.abs(low), f64x2.abs(high))));
  v128.store(array(EDGE_WEIGHTS, 2 * dj) + at, f64x2.mul(low, scale));
  v128.store(array(EDGE_WEIGHTS, 2 * dj + 1) + at, f64x2.mul(high, scale));
}

// @inline
function interpolateAtCentre(I: i32, J: i32, at: usize): void {
  const di = 2 * I - 1;
  const dj = 2 * J - 1;
  const sum = term(term(w(D, di, dj, at), 1, 1, di, 0, I, J, at), 1, 1, 0, dj, I, J, at);
  v128.store(array(CENTRE_WEIGHTS, I + 2 * J) + at, f64x2.mul(sum, v128.load(array(INVERSE, D) + at)));
}

/** Computes the selected level's interpolation weights and the operator of the next level. */
export function coarsen(coarseSlot: usize, coarseStorage: usize, coarsePlaneSize: i32): void {
  for (let at = first; at < last; at += 16) {
    interpolateOnEdge(B, 1, 0, at);
    interpolateOnEdge(C, 0, 1, at);
  }
  for (let at = first; at < last; at += 16) {
    interpolateAtCentre(0, 0, at);
    interpolateAtCentre(1, 0, at);
    interpolateAtCentre(0, 1, at);
    interpolateAtCentre(1, 1, at);
  }
  const size = usize(coarsePlaneSize) << 5;
  for (let at = first; at < last; at += 16) {
    scatter(f64x2.neg(galerkin(0, 0, at)), coarseSlot, at, coarseStorage + size * DIAGONAL);
    scatter(galerkin(1, 0, at), coarseSlot, at, coarseStorage + size * EAST);
    scatter(galerkin(0, 1, at), coarseSlot, at, coarseStorage + size * NORTH);
    scatter(galerkin(1, 1, at), coarseSlot, at, coarseStorage + size * NORTH_EAST);
    scatter(galerkin(-1, 1, at), coarseSlot, at, coarseStorage + size * NORTH_WEST);
  }
}
