import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, it, vi } from "vitest";
import { AlgebraicMultigrid } from "../../src/numerics/linear/algebraic-multigrid.js";
import { ConjugateGradient } from "../../src/numerics/linear/conjugate-gradient.js";
import { Workspace } from "../../src/numerics/workspace.js";

/** A solver for systems { nodeCount, from, to, weight, leak, rhs } with the pattern of the given one. */
function solverFor({ nodeCount, from, to }) {
  const workspace = new Workspace();
  const operator = new AlgebraicMultigrid(workspace, {
    nodeCount,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
  });
  const solver = new ConjugateGradient(workspace, operator);
  const weight = workspace.float64(from.length);
  const leak = workspace.float64(nodeCount);
  const solve = (system, { keepStructure = false, tolerance = 1e-8 } = {}) => {
    weight.set(system.weight);
    leak.set(system.leak);
    operator.update(weight, leak, keepStructure);
    solver.solution.fill(0);
    for (let node = 0; node < nodeCount; node++) solver.rhs[operator.slot[node]] = system.rhs[node];
    const target = tolerance * Math.sqrt(system.rhs.reduce((sum, value) => sum + value * value, 0));
    const iterations = solver.solve(() => target);
    return { iterations, x: Array.from(operator.slot, (slot) => solver.solution[slot]) };
  };
  return { workspace, solve };
}

/** Gaussian elimination of the assembled matrix. */
function solveDense({ nodeCount, from, to, weight, leak, rhs }) {
  const rows = Array.from({ length: nodeCount }, () => new Float64Array(nodeCount));
  const x = [...rhs];
  for (let node = 0; node < nodeCount; node++) rows[node][node] = leak[node];
  weight.forEach((value, edge) => {
    const [i, j] = [from[edge], to[edge]];
    if (i === j) return;
    rows[i][i] += value;
    rows[j][j] += value;
    rows[i][j] -= value;
    rows[j][i] -= value;
  });
  for (let i = 0; i < nodeCount; i++) {
    rows[i][i] ||= 1;
    for (let j = i + 1; j < nodeCount; j++) {
      const factor = rows[j][i] / rows[i][i];
      if (factor === 0) continue;
      for (let k = i; k < nodeCount; k++) rows[j][k] -= factor * rows[i][k];
      x[j] -= factor * x[i];
    }
  }
  for (let i = nodeCount - 1; i >= 0; i--) {
    for (let k = i + 1; k < nodeCount; k++) x[i] -= rows[i][k] * x[k];
    x[i] /= rows[i][i];
  }
  return x;
}

/** Gives each connected part a leak, and holds every leak at its own potential between 0 and 1. */
function drive(system, random, scale) {
  const { nodeCount, from, to, weight, leak } = system;
  const parent = Array.from({ length: nodeCount }, (_, node) => node);
  const root = (node) => (parent[node] === node ? node : root(parent[node]));
  weight.forEach((value, edge) => {
    if (value > 0) parent[root(from[edge])] = root(to[edge]);
  });
  const leaky = new Set(leak.flatMap((value, node) => (value > 0 ? [root(node)] : [])));
  weight.forEach((value, edge) => {
    if (value === 0 || leaky.has(root(from[edge]))) return;
    leak[from[edge]] = scale;
    leaky.add(root(from[edge]));
  });
  return { ...system, rhs: leak.map((value) => value * random()) };
}

/** Random values on a random pattern with near and far edges, duplicates, loops and hubs. */
function randomSystem({ seed, nodeCount, degree, hubs, decades, scale, idleShare, zeroShare, leakShare }, variant = 0) {
  const pattern = seedrandom(`${seed}`);
  const random = seedrandom(`${seed} ${variant}`);
  const anyNode = () => Math.floor(pattern() * nodeCount);
  const edges = Array.from({ length: degree * nodeCount }, () => {
    const node = anyNode();
    return [node, pattern() < 0.05 ? anyNode() : (node + Math.floor(6 * pattern())) % nodeCount];
  });
  for (const hub of Array.from({ length: hubs }, anyNode)) {
    for (let link = 0; link < nodeCount / 2; link++) edges.push([hub, anyNode()]);
  }
  const idle = Array.from({ length: nodeCount }, () => random() < idleShare);
  const value = () => scale * 10 ** (-decades * random());
  const weight = edges.map(([i, j]) => (idle[i] || idle[j] || random() < zeroShare ? 0 : value()));
  const leak = idle.map((isIdle) => (!isIdle && random() < leakShare ? value() : 0));
  return drive({ nodeCount, from: edges.map(([i]) => i), to: edges.map(([, j]) => j), weight, leak }, random, scale);
}

const recipes = fc.record({
  seed: fc.nat(),
  nodeCount: fc.oneof(
    fc.integer({ min: 1, max: 10 }),
    fc.integer({ min: 11, max: 600 }),
    fc.integer({ min: 450, max: 600 }),
  ),
  degree: fc.integer({ min: 0, max: 4 }),
  hubs: fc.integer({ min: 0, max: 2 }),
  decades: fc.constantFrom(0, 3, 8),
  scale: fc.constantFrom(1e-10, 1e-20, 1e6),
  idleShare: fc.constantFrom(0, 0, 0.2, 0.8),
  zeroShare: fc.constantFrom(0, 0.3),
  leakShare: fc.constantFrom(0, 0.01, 0.01, 1),
});

function expectSolved(system, { x }) {
  const exact = solveDense(system);
  expect(Math.max(...x.map((value, node) => Math.abs(value - exact[node])))).toBeLessThan(1e-5);
  expect(x.filter((value, node) => exact[node] === 0 && value !== 0)).toEqual([]);
}

describe("algebraic multigrid on random networks", () => {
  const tolerance = 1e-14;

  it("agrees with a dense solve and leaves idle nodes at zero", () => {
    const property = fc.property(recipes, (recipe) => {
      const system = randomSystem(recipe);
      expectSolved(system, solverFor(system).solve(system, { tolerance }));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("agrees with a dense solve as values drift and edges and leaks switch off and on", () => {
    const property = fc.property(recipes, (recipe) => {
      const first = randomSystem(recipe);
      const { solve } = solverFor(first);
      solve(first);
      const random = seedrandom(`${recipe.seed} drift`);
      const drift = (values) => values.map((value) => (random() < 0.02 ? 0 : value * 10 ** (random() - 0.5)));
      const drifted = drive({ ...first, weight: drift(first.weight), leak: drift(first.leak) }, random, recipe.scale);
      for (const system of [drifted, first, randomSystem(recipe, 1)]) {
        expectSolved(system, solve(system, { keepStructure: true, tolerance }));
      }
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it("gives the same bits whatever it solved before", () => {
    const property = fc.property(recipes, (recipe) => {
      const system = randomSystem(recipe);
      const { solve } = solverFor(system);
      solve(randomSystem({ ...recipe, idleShare: 0.1 }, 1));
      const spoiled = {
        ...system,
        rhs: system.rhs.map(() => 1),
        weight: system.weight.map(() => NaN),
        leak: system.leak.map(() => NaN),
      };
      expect(() => solve(spoiled)).toThrow("did not converge");
      expect(solve(system)).toEqual(solverFor(system).solve(system));
    });
    fc.assert(property, { seed: 3, numRuns: 50 });
  });
});

/**
 * Winding channels, 10⁷ times as permeable as the rock around them, in n × n × n/2 cells ten times as wide as thick.
 * A hub feeds the whole south side, and a well in the north holds the pressure.
 */
function channelledField(n, verticalRatio, seed = 0) {
  const random = seedrandom(`${seed}`);
  const cells = (n * n * n) / 2;
  const place = (cell) => [cell % n, Math.floor(cell / n) % n, Math.floor(cell / n / n)];
  const permeability = Array.from({ length: cells }, (_, cell) => {
    const [i, j, k] = place(cell);
    const bed = Math.floor((8 * k) / n);
    const across = i / n + 0.12 * Math.sin((9 * j) / n + 2 * bed + seed) + 0.37 * bed;
    return (Math.sin(19 * across) > 0.3 ? 1e-10 : 1e-17) * 10 ** random();
  });
  const zeros = () => new Array(cells + 1).fill(0);
  const system = { nodeCount: cells + 1, from: [], to: [], weight: [], leak: zeros(), rhs: zeros() };
  const join = (from, to, weight) => {
    system.from.push(from);
    system.to.push(to);
    system.weight.push(weight);
  };
  permeability.forEach((own, cell) => {
    const [i, j, k] = place(cell);
    const face = (other, factor) => join(cell, other, (2 * factor) / (1 / own + 1 / permeability[other]));
    if (i + 1 < n) face(cell + 1, 1);
    if (j + 1 < n) face(cell + n, 1);
    if (k + 1 < n / 2) face(cell + n * n, 100 * verticalRatio);
    if (j === 0) join(cells, cell, 2 * own);
    if (j === n - 1 && i === n / 2) system.leak[cell] = own;
  });
  system.rhs[cells] = 1e-3;
  return system;
}

describe("algebraic multigrid on a channelled field", () => {
  it.each([1, 1e-2, 1e-4])("needs about as many iterations on 27 times the cells at kz/kx = %d", (verticalRatio) => {
    const [coarse, fine] = [20, 60].map((n) => {
      const system = channelledField(n, verticalRatio);
      return solverFor(system).solve(system).iterations;
    });
    expect(fine).toBeLessThan(40);
    expect(fine).toBeLessThan(1.5 * coarse);
  });

  it("takes no more memory for further realizations and time steps", () => {
    const { workspace, solve } = solverFor(channelledField(24, 0.1));
    for (const seed of [0, 1]) solve(channelledField(24, 0.1, seed));
    const reserve = vi.spyOn(workspace, "reserve");
    for (let seed = 2; seed < 12; seed++) solve(channelledField(24, 0.1, seed), { keepStructure: seed % 3 === 0 });
    expect(reserve).not.toHaveBeenCalled();
  });
});
