// The steps of an aggregation multigrid cycle. graph.ts describes the arrays; entry 0 of a vector is the ground.
import { addReal, real, setReal, whole } from "../../arrays.simd";

export function gather(nodes: i32, member: usize, outer: usize, inner: usize): void {
  for (let node = 1; node <= nodes; node++) setReal(inner, node, real(outer, whole(member, node)));
}

export function scatter(nodes: i32, member: usize, inner: usize, size: i32, outer: usize): void {
  if (nodes < size) memory.fill(outer, 0, usize(size) << 3);
  for (let node = 1; node <= nodes; node++) setReal(outer, whole(member, node), real(inner, node));
}

/** Differences are taken first, which keeps the digits of a small flow between large potentials. */
export function multiply(nodes: i32, start: usize, column: usize, values: usize, x: usize, product: usize): void {
  const weight = values + (usize(nodes + 1) << 3);
  for (let node = 1, edge = 0; node <= nodes; node++) {
    const own = real(x, node);
    let sum = real(values, node) * own;
    for (const last = whole(start, node + 1); edge < last; edge++) {
      const other = whole(column, edge);
      const flow = real(weight, edge) * (own - real(x, other));
      sum += flow;
      addReal(product, other, -flow);
    }
    setReal(product, node, sum);
  }
}

/** A forward Gauss-Seidel sweep from zero. What remains of the residual is the pull of the higher neighbours. */
export function descend(
  nodes: i32,
  start: usize,
  column: usize,
  values: usize,
  inverse: usize,
  b: usize,
  x: usize,
  rest: usize,
  group: usize,
  groups: i32,
  coarseB: usize,
): void {
  const weight = values + (usize(nodes + 1) << 3);
  for (let node = 1; node <= nodes; node++) {
    const first = whole(start, node);
    const last = whole(start, node + 1);
    let sum = real(b, node);
    for (let edge = first; edge < last; edge++) sum += real(weight, edge) * real(x, whole(column, edge));
    sum *= real(inverse, node);
    setReal(x, node, sum);
    setReal(rest, node, 0);
    for (let edge = first; edge < last; edge++) addReal(rest, whole(column, edge), real(weight, edge) * sum);
  }
  memory.fill(coarseB, 0, usize(groups + 1) << 3);
  for (let node = 1; node <= nodes; node++) addReal(coarseB, whole(group, node), real(rest, node));
}

/** Adds the next level's correction and sweeps backward. */
export function ascend(
  nodes: i32,
  start: usize,
  column: usize,
  values: usize,
  inverse: usize,
  b: usize,
  x: usize,
  rest: usize,
  group: usize,
  coarseX: usize,
): void {
  const weight = values + (usize(nodes + 1) << 3);
  setReal(coarseX, 0, 0);
  for (let node = 1; node <= nodes; node++) {
    addReal(x, node, real(coarseX, whole(group, node)));
    setReal(rest, node, real(b, node));
  }
  for (let node = nodes; node > 0; node--) {
    const first = whole(start, node);
    const last = whole(start, node + 1);
    let sum = 0.0;
    for (let edge = first; edge < last; edge++) sum += real(weight, edge) * real(x, whole(column, edge));
    sum = (sum + real(rest, node)) * real(inverse, node);
    setReal(x, node, sum);
    for (let edge = first; edge < last; edge++) addReal(rest, whole(column, edge), real(weight, edge) * sum);
  }
}

export function dot(nodes: i32, a: usize, b: usize): f64 {
  let sum = 0.0;
  for (let node = 1; node <= nodes; node++) sum += real(a, node) * real(b, node);
  return sum;
}

/** a = ownFactor·a + factor·b. */
export function blend(nodes: i32, ownFactor: f64, a: usize, factor: f64, b: usize): void {
  for (let node = 1; node <= nodes; node++) setReal(a, node, ownFactor * real(a, node) + factor * real(b, node));
}

/**
 * Eliminates the nodes from the last to the first. Each leaves weights and leaks among the rest, so nothing is
 * subtracted and a pivot keeps its digits at any contrast (Grassmann, Taksar and Heyman, 1985).
 * @param table Row i receives the leak of node i, its weights to lower nodes, and 1/pivot.
 */
export function factor(nodes: i32, edges: i32, row: usize, column: usize, values: usize, table: usize): void {
  const width = nodes + 1;
  memory.fill(table, 0, usize(width * width) << 3);
  for (let node = 1; node <= nodes; node++) setReal(table, node * width, real(values, node));
  for (let edge = 0; edge < edges; edge++)
    setReal(table, whole(row, edge) * width + whole(column, edge), real(values, width + edge));
  for (let node = nodes; node > 0; node--) {
    const own = node * width;
    let pivot = 0.0;
    for (let other = 0; other < node; other++) pivot += real(table, own + other);
    const inverse = pivot > 0 ? 1 / pivot : 0;
    setReal(table, own + node, inverse);
    for (let high = 1; high < node; high++) {
      const share = real(table, own + high) * inverse;
      if (share === 0) continue;
      for (let low = 0; low < high; low++) addReal(table, high * width + low, share * real(table, own + low));
    }
  }
}

export function substitute(nodes: i32, table: usize, b: usize, x: usize): void {
  const width = nodes + 1;
  memory.copy(x, b, usize(width) << 3);
  for (let node = nodes; node > 0; node--) {
    const own = node * width;
    const passed = real(x, node) * real(table, own + node);
    for (let other = 1; other < node; other++) addReal(x, other, passed * real(table, own + other));
  }
  for (let node = 1; node <= nodes; node++) {
    const own = node * width;
    let sum = real(x, node);
    for (let other = 1; other < node; other++) sum += real(table, own + other) * real(x, other);
    setReal(x, node, sum * real(table, own + node));
  }
}
