import type { Workspace } from "../../workspace.js";
import type { Network } from "../network.js";
import { Arena } from "./arena.js";
import { type Contraction, type Graph, valueCount } from "./graph.js";

/** coarsening.kernel.ts names the arguments. */
type Kernel = Record<
  | "numberLive"
  | "sortEdges"
  | "mergeEdges"
  | "clear"
  | "copyWholes"
  | "addInto"
  | "compose"
  | "sumDiagonal"
  | "invert"
  | "pair",
  (...addressesAndCounts: number[]) => number
>;

const tune = { weakest: 0.1, joining: 0.2, grounding: 0.8, share: 0, passes: 2, ratio: 3 };

/** Builds the graphs of a multigrid hierarchy and keeps their values up to date. */
export class Coarsening {
  /** The network's node for each node of the finest graph. */
  readonly member: number;
  private readonly kernel: Kernel;
  private readonly from: number;
  private readonly to: number;
  private readonly nodeTarget: number;
  private readonly edgeTarget: number;
  private readonly end: Int32Array;
  private readonly list: number;
  private readonly marks: number;
  private readonly scratch: Arena;

  /** @param arena Holds the graphs. */
  constructor(
    workspace: Workspace,
    private readonly network: Network,
    private readonly arena: Arena,
  ) {
    const { nodeCount, from, to } = network;
    this.kernel = workspace.load<Kernel>("coarsening");
    this.from = workspace.int32From(from).byteOffset;
    this.to = workspace.int32From(to).byteOffset;
    this.member = workspace.int32(nodeCount + 1).byteOffset;
    this.nodeTarget = workspace.int32(nodeCount).byteOffset;
    this.edgeTarget = workspace.int32(from.length).byteOffset;
    this.end = workspace.int32(nodeCount + 2);
    this.list = workspace.int32(2 * from.length).byteOffset;
    this.marks = workspace.int32(nodeCount + 1).byteOffset;
    this.scratch = new Arena(workspace, 2 * (nodeCount + from.length) + 4096);
  }

  /** The network without its zero weights and idle nodes, and with duplicate edges merged. */
  finest(weight: number, leak: number): Graph {
    const { kernel, from, to, nodeTarget, edgeTarget, network } = this;
    const edges = network.from.length;
    const nodes = kernel.numberLive(network.nodeCount, edges, from, to, weight, leak, nodeTarget, this.member);
    kernel.sortEdges(edges, from, to, weight, nodeTarget, nodes, this.end.byteOffset, this.list, edgeTarget);
    const graph = this.merge(nodes, edgeTarget, this.arena);
    this.refreshFinest(graph, weight, leak);
    return graph;
  }

  /** @returns False when a weight or a leak has appeared for which the graph has no place. */
  refreshFinest(graph: Graph, weight: number, leak: number): boolean {
    const { kernel, network } = this;
    kernel.clear(valueCount(graph), graph.values);
    const lostLeak = kernel.addInto(network.nodeCount, leak, this.nodeTarget, graph.values);
    return lostLeak + kernel.addInto(network.from.length, weight, this.edgeTarget, graph.values) === 0;
  }

  refresh(fine: Graph, { graph, target }: Contraction): void {
    this.kernel.clear(valueCount(graph), graph.values);
    this.kernel.addInto(valueCount(fine), fine.values, target, graph.values);
  }

  invertDiagonal({ nodes, edges, row, column, values }: Graph, inverse: number): void {
    this.kernel.sumDiagonal(nodes, edges, row, column, values, inverse);
    this.kernel.invert(nodes, inverse, inverse);
  }

  /** Pairs nodes, then pairs of nodes, and so on until few enough are left. */
  coarsen(fine: Graph): Contraction {
    const { kernel, scratch, arena } = this;
    scratch.reset();
    const target = arena.int32(valueCount(fine));
    const lightness = scratch.float64(fine.nodes + 1);
    const best = scratch.float64(fine.nodes + 1);
    let mass = scratch.float64(fine.nodes + 1);
    kernel.sumDiagonal(fine.nodes, fine.edges, fine.row, fine.column, fine.values, mass);
    let graph = fine;
    for (let pass = 1; ; pass++) {
      const { nodes, edges, start, row, column, values } = graph;
      const step = pass === 1 ? target : scratch.int32(valueCount(graph));
      const easing = 0.5 ** Math.max(0, pass - tune.passes - 1);
      kernel.invert(nodes, mass, lightness);
      const groups = kernel.pair(
        nodes,
        start,
        row,
        column,
        values,
        lightness,
        tune.weakest * easing,
        tune.grounding * easing,
        tune.joining * easing,
        tune.share * easing,
        step,
        best,
        this.marks,
      );
      const isLast = (pass >= tune.passes && groups * tune.ratio <= fine.nodes) || easing === 0;
      const edgeStep = step + 4 * (nodes + 1);
      kernel.sortEdges(
        edges,
        row,
        column,
        values + 8 * (nodes + 1),
        step,
        groups,
        this.end.byteOffset,
        this.list,
        edgeStep,
      );
      const next = this.merge(groups, edgeStep, isLast ? arena : scratch);
      this.refresh(graph, { graph: next, target: step });
      if (pass > 1) kernel.compose(valueCount(fine), target, step);
      if (isLast) return { graph: next, target };
      const nextMass = scratch.float64(groups + 1);
      kernel.clear(groups + 1, nextMass);
      kernel.addInto(nodes + 1, mass, step, nextMass);
      mass = nextMass;
      graph = next;
    }
  }

  private merge(nodes: number, target: number, arena: Arena): Graph {
    const most = this.end[nodes];
    const start = arena.int32(nodes + 2);
    const row = arena.int32(most);
    const column = arena.int32(most);
    const edges = this.kernel.mergeEdges(nodes, this.end.byteOffset, this.list, this.marks, start, row, column, target);
    return { nodes, edges, start, row, column, values: arena.float64(nodes + 1 + edges) };
  }
}
