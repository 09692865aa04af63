import type { Workspace } from "../workspace.js";
import { Arena } from "./aggregation/arena.js";
import { Coarsening } from "./aggregation/coarsening.js";
import type { Contraction, Graph } from "./aggregation/graph.js";
import type { Network, PreconditionedOperator } from "./network.js";

/** cycle.kernel.ts names the arguments. */
type Kernel = Record<
  "gather" | "scatter" | "multiply" | "descend" | "ascend" | "dot" | "blend" | "factor" | "substitute",
  (...addressesAndCounts: number[]) => number
>;

interface Level {
  readonly graph: Graph;
  /** Of the diagonal, or on the last level the factors of the whole matrix. */
  readonly inverse: number;
  readonly b: number;
  readonly x: number;
  readonly rest: number;
  readonly second: number;
  readonly product: number;
  readonly next?: { readonly contraction: Contraction; readonly level: Level };
}

const mostDirectNodes = 100;

/** Aggregation multigrid with a K-cycle (Notay, 2010) for any network. */
export class AlgebraicMultigrid implements PreconditionedOperator {
  readonly size: number;
  readonly slot: Int32Array;
  private readonly kernel: Kernel;
  private readonly arena: Arena;
  private readonly coarsening: Coarsening;
  private finest?: Level;

  constructor(workspace: Workspace, network: Network) {
    this.size = network.nodeCount;
    this.slot = workspace.int32(this.size);
    for (let node = 0; node < this.size; node++) this.slot[node] = node;
    this.kernel = workspace.load<Kernel>("cycle");
    this.arena = new Arena(workspace, 2 * (this.size + network.from.length) + 32768);
    this.coarsening = new Coarsening(workspace, network, this.arena);
  }

  /** Both arrays must be in this operator's workspace. */
  update(weight: Float64Array, leak: Float64Array, keepStructure: boolean): void {
    const { coarsening } = this;
    if (
      keepStructure &&
      this.finest &&
      coarsening.refreshFinest(this.finest.graph, weight.byteOffset, leak.byteOffset)
    ) {
      for (let level = this.finest; level.next; level = level.next.level)
        coarsening.refresh(level.graph, level.next.contraction);
    } else {
      this.arena.reset();
      this.finest = this.build(coarsening.finest(weight.byteOffset, leak.byteOffset), true);
    }
    let level = this.finest;
    for (; level.next; level = level.next.level) coarsening.invertDiagonal(level.graph, level.inverse);
    const { nodes, edges, row, column, values } = level.graph;
    this.kernel.factor(nodes, edges, row, column, values, level.inverse);
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    const { graph, b, x } = this.enter(vector);
    this.kernel.multiply(graph.nodes, graph.start, graph.column, graph.values, b, x);
    this.kernel.scatter(graph.nodes, this.coarsening.member, x, this.size, product.byteOffset);
  }

  precondition(residual: Float64Array, correction: Float64Array): void {
    const level = this.enter(residual);
    this.cycle(level, level.x);
    this.kernel.scatter(level.graph.nodes, this.coarsening.member, level.x, this.size, correction.byteOffset);
  }

  private enter(vector: Float64Array): Level {
    if (!this.finest) throw new Error("The multigrid operator has no values yet: call update first.");
    this.kernel.gather(this.finest.graph.nodes, this.coarsening.member, vector.byteOffset, this.finest.b);
    return this.finest;
  }

  private build(graph: Graph, isFinest: boolean): Level {
    const vector = () => this.arena.float64(graph.nodes + 1);
    const vectors = {
      b: vector(),
      x: vector(),
      rest: vector(),
      second: isFinest ? 0 : vector(),
      product: isFinest ? 0 : vector(),
    };
    if (graph.nodes <= mostDirectNodes)
      return { graph, ...vectors, inverse: this.arena.float64((graph.nodes + 1) ** 2) };
    const contraction = this.coarsening.coarsen(graph);
    return { graph, ...vectors, inverse: vector(), next: { contraction, level: this.build(contraction.graph, false) } };
  }

  private cycle({ graph, inverse, b, rest, next }: Level, x: number): void {
    const { nodes, start, column, values } = graph;
    if (!next) {
      this.kernel.substitute(nodes, inverse, b, x);
      return;
    }
    const { level, contraction } = next;
    this.kernel.descend(
      nodes,
      start,
      column,
      values,
      inverse,
      b,
      x,
      rest,
      contraction.target,
      level.graph.nodes,
      level.b,
    );
    this.solveCoarse(level);
    this.kernel.ascend(nodes, start, column, values, inverse, b, x, rest, contraction.target, level.x);
  }

  /** Two steps of conjugate gradients, which make up for the flatness of piecewise constant corrections. */
  private solveCoarse(level: Level): void {
    const { kernel } = this;
    const { graph, b, x, second, product, rest } = level;
    const { nodes, start, column, values } = graph;
    this.cycle(level, x);
    if (!level.next) return;
    kernel.multiply(nodes, start, column, values, x, product);
    const curvature = kernel.dot(nodes, x, product);
    if (!(curvature > 0)) return;
    const step = kernel.dot(nodes, x, b) / curvature;
    kernel.blend(nodes, 1, b, -step, product);
    this.cycle(level, second);
    kernel.multiply(nodes, start, column, values, second, rest);
    const overlap = kernel.dot(nodes, second, product) / curvature;
    const whole = kernel.dot(nodes, second, rest);
    const secondCurvature = whole - overlap * overlap * curvature;
    const secondStep = secondCurvature > 1e-10 * whole ? kernel.dot(nodes, second, b) / secondCurvature : 0;
    kernel.blend(nodes, step - overlap * secondStep, x, secondStep, second);
  }
}
