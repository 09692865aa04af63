// Pairwise aggregation of networks. graph.ts describes the arrays; node 0 is the ground, so a leak is an edge to it.
import { addReal, real, setReal, setWhole, whole } from "../../arrays.simd";

const UNPAIRED = -1;

/** Numbers from 1 the nodes that have a weight or a leak, and gives the others 0. @returns How many have. */
export function numberLive(
  nodes: i32,
  edges: i32,
  from: usize,
  to: usize,
  weight: usize,
  leak: usize,
  group: usize,
  member: usize,
): i32 {
  for (let node = 0; node < nodes; node++) setWhole(group, node, i32(real(leak, node) !== 0));
  for (let edge = 0; edge < edges; edge++) {
    if (real(weight, edge) === 0) continue;
    setWhole(group, whole(from, edge), 1);
    setWhole(group, whole(to, edge), 1);
  }
  let count = 0;
  for (let node = 0; node < nodes; node++) {
    if (whole(group, node) === 0) continue;
    setWhole(group, node, ++count);
    setWhole(member, count, node);
  }
  return count;
}

/**
 * Lists the edges between groups by their higher group, those of group I ending before `end[I]`. An edge to the ground
 * gets the leak of its other end as its target, and one that is within a group or has no weight gets target 0.
 * @param list Receives pairs of an edge and its lower group.
 */
export function sortEdges(
  edges: i32,
  from: usize,
  to: usize,
  weight: usize,
  group: usize,
  groups: i32,
  end: usize,
  list: usize,
  target: usize,
): void {
  memory.fill(end, 0, usize(groups + 2) << 2);
  for (let edge = 0; edge < edges; edge++) {
    const one = whole(group, whole(from, edge));
    const other = whole(group, whole(to, edge));
    const high = select(max(one, other), 0, i32(one !== other) & i32(real(weight, edge) !== 0));
    setWhole(target, edge, high);
    setWhole(end, high + 1, whole(end, high + 1) + (i32(min(one, other) !== 0) & i32(high !== 0)));
  }
  for (let high = 1; high <= groups; high++) setWhole(end, high + 1, whole(end, high + 1) + whole(end, high));
  for (let edge = 0; edge < edges; edge++) {
    const high = whole(target, edge);
    if (high === 0) continue;
    const low = min(whole(group, whole(from, edge)), whole(group, whole(to, edge)));
    if (low === 0) continue;
    const at = whole(end, high);
    setWhole(end, high, at + 1);
    setWhole(list, 2 * at, edge);
    setWhole(list, 2 * at + 1, low);
  }
}

/** Merges the sorted edges that join the same groups, and points their targets at the result. @returns Its edges. */
export function mergeEdges(
  groups: i32,
  end: usize,
  list: usize,
  latest: usize,
  start: usize,
  row: usize,
  column: usize,
  target: usize,
): i32 {
  memory.fill(latest, 255, usize(groups + 1) << 2);
  let count = 0;
  let at = 0;
  setWhole(start, 0, 0);
  for (let high = 1; high <= groups; high++) {
    const first = count;
    setWhole(start, high, first);
    for (const last = whole(end, high); at < last; at++) {
      const low = whole(list, 2 * at + 1);
      const isNew = whole(latest, low) < first;
      const merged = select(count, whole(latest, low), isNew);
      count += i32(isNew);
      setWhole(latest, low, merged);
      setWhole(row, merged, high);
      setWhole(column, merged, low);
      setWhole(target, whole(list, 2 * at), groups + 1 + merged);
    }
  }
  setWhole(start, groups + 1, count);
  return count;
}

export function clear(count: i32, values: usize): void {
  memory.fill(values, 0, usize(count) << 3);
}

export function copyWholes(count: i32, source: usize, destination: usize): void {
  memory.copy(destination, source, usize(count) << 2);
}

/** sums[target[k]] += values[k]. @returns The sum of the magnitudes sent to the ground, which is left at zero. */
export function addInto(count: i32, values: usize, target: usize, sums: usize): f64 {
  for (let at = 0; at < count; at++) addReal(sums, whole(target, at), abs(real(values, at)));
  const lost = real(sums, 0);
  setReal(sums, 0, 0);
  return lost;
}

/** first[k] = second[first[k]]. */
export function compose(count: i32, first: usize, second: usize): void {
  for (let at = 0; at < count; at++) setWhole(first, at, whole(second, whole(first, at)));
}

export function sumDiagonal(nodes: i32, edges: i32, row: usize, column: usize, values: usize, diagonal: usize): void {
  memory.copy(diagonal, values, usize(nodes + 1) << 3);
  for (let edge = 0; edge < edges; edge++) {
    const weight = real(values, nodes + 1 + edge);
    addReal(diagonal, whole(row, edge), weight);
    addReal(diagonal, whole(column, edge), weight);
  }
}

/** 1/value, or 0 for a node that is joined to nothing. */
export function invert(nodes: i32, diagonal: usize, inverse: usize): void {
  for (let node = 0; node <= nodes; node++) {
    const value = real(diagonal, node);
    setReal(inverse, node, value > 0 ? 1 / value : 0);
  }
}

/**
 * Pairs each node with the free neighbour of the greatest strength w_ij·(1/m_i + 1/m_j), where the mass m is the sum of
 * the diagonal entries that a node stands for. The inverse of the strength bounds the two-level condition number
 * (Napov and Notay, 2012). A node left over joins a neighbouring pair if that is strong enough.
 * @param lightness 1/m.
 * @param grounding A node whose leak is more than this share of its mass is left to the smoother, in group 0.
 * @returns The number of groups.
 */
export function pair(
  nodes: i32,
  start: usize,
  row: usize,
  column: usize,
  values: usize,
  lightness: usize,
  weakest: f64,
  grounding: f64,
  joining: f64,
  share: f64,
  group: usize,
  best: usize,
  leader: usize,
): i32 {
  const weight = values + (usize(nodes + 1) << 3);
  const edges = whole(start, nodes + 1);
  setWhole(leader, 0, 0);
  for (let node = 1; node <= nodes; node++) {
    const light = real(lightness, node);
    setWhole(leader, node, light === 0 || real(values, node) * light > grounding ? 0 : UNPAIRED);
    setReal(best, node, 0);
  }
  if (share > 0)
    for (let edge = 0; edge < edges; edge++) {
      const high = whole(row, edge);
      const low = whole(column, edge);
      const strength = share * real(weight, edge) * (real(lightness, high) + real(lightness, low));
      if (strength > real(best, high)) setReal(best, high, strength);
      if (strength > real(best, low)) setReal(best, low, strength);
    }
  // Going down, the higher neighbours have all had their turn.
  for (let node = nodes; node > 0; node--) {
    if (whole(leader, node) !== UNPAIRED) continue;
    const light = real(lightness, node);
    let greatest = max(weakest, real(best, node));
    let partner = 0;
    for (let edge = whole(start, node), last = whole(start, node + 1); edge < last; edge++) {
      const other = whole(column, edge);
      const strength = real(weight, edge) * (light + real(lightness, other));
      if (whole(leader, other) !== UNPAIRED || strength <= greatest || strength < real(best, other)) continue;
      greatest = strength * 1.01;
      partner = other;
    }
    if (partner === 0) continue;
    setWhole(leader, node, node);
    setWhole(leader, partner, node);
  }
  for (let node = 0; node <= nodes; node++) {
    setReal(best, node, joining);
    setWhole(group, node, whole(leader, node) === UNPAIRED ? node : whole(leader, node));
  }
  for (let edge = 0; edge < edges; edge++) {
    const high = whole(row, edge);
    const low = whole(column, edge);
    const isHighFree = whole(leader, high) === UNPAIRED;
    if (isHighFree === (whole(leader, low) === UNPAIRED)) continue;
    const free = select(high, low, isHighFree);
    const host = whole(leader, high + low - free);
    const strength = real(weight, edge) * real(lightness, free);
    if (host === 0 || strength <= real(best, free)) continue;
    setReal(best, free, strength);
    setWhole(group, free, host);
  }
  let count = 0;
  for (let node = 1; node <= nodes; node++) {
    count += i32(whole(group, node) === node);
    setWhole(leader, node, count);
  }
  compose(nodes + 1, group, leader);
  return count;
}
