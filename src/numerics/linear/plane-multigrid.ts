import type { Workspace } from "../workspace.js";
import type { Network, PreconditionedOperator } from "./network.js";

interface Kernel {
  selectLevel(storage: number, planeSize: number, width: number, rows: number, corners: boolean): void;
  assemble(edges: number, weight: number, edgeSlot: number, nodes: number, leak: number, slot: number): void;
  invertDiagonal(): void;
  coarsen(coarseSlot: number, coarseStorage: number, coarsePlaneSize: number): void;
  multiply(x: number, product: number): void;
  descend(x: number, b: number, coarseSlot: number, coarseB: number): void;
  solveSingle(x: number, b: number): void;
  ascend(x: number, b: number, coarseSlot: number, coarseX: number): void;
}

const arraysPerLevel = 9;

/** The four padded planes of one level; the kernel describes the layout. */
class Level {
  readonly width: number;
  readonly rows: number;
  readonly planeSize: number;
  readonly storage: Float64Array;
  readonly next?: { level: Level; slot: Int32Array; x: Float64Array; b: Float64Array };

  constructor(workspace: Workspace, nx: number, ny: number) {
    const columns = Math.ceil(nx / 2);
    this.width = 2 * Math.ceil((columns + 1) / 2);
    this.rows = Math.ceil(ny / 2);
    this.planeSize = this.width * (this.rows + 2) + 4;
    this.storage = workspace.float64(4 * arraysPerLevel * this.planeSize);
    if (nx * ny === 1) return;
    const level = new Level(workspace, columns, this.rows);
    // Padding points at slot 0, which is padding too.
    const slot = workspace.int32(this.planeSize);
    for (let j = 0; j < this.rows; j++) {
      for (let i = 0; i < columns; i++) slot[this.slotOf(2 * i, 2 * j)] = level.slotOf(i, j);
    }
    this.next = { level, slot, x: workspace.float64(4 * level.planeSize), b: workspace.float64(4 * level.planeSize) };
  }

  slotOf(i: number, j: number): number {
    return ((i & 1) + 2 * (j & 1)) * this.planeSize + 2 + ((j >> 1) + 1) * this.width + (i >> 1);
  }
}

/**
 * One multigrid V-cycle for a network whose first nx·ny nodes form a five-point rectangle. Further nodes (hubs, such as
 * a well at a given rate) may be joined to any of those; their edges come last, and run from the hub. They are relaxed
 * before and after the cycle.
 */
export class PlaneMultigrid implements PreconditionedOperator {
  readonly size: number;
  readonly slot: Int32Array;
  private readonly kernel: Kernel;
  private readonly finest: Level;
  private readonly gridNodes: number;
  private readonly edgeSlot: Int32Array;
  /** The right-hand side of the cycle where hubs have added to it. */
  private readonly relaxed: Float64Array;
  private readonly hubs: { slot: number; diagonal: number; links: { edge: number; slot: number; weight: number }[] }[];

  constructor(
    workspace: Workspace,
    private readonly network: Network,
    nx: number,
    ny: number,
  ) {
    this.kernel = workspace.load<Kernel>("plane-multigrid");
    this.finest = new Level(workspace, nx, ny);
    this.gridNodes = nx * ny;
    const gridSize = 4 * this.finest.planeSize;
    this.size = gridSize + network.nodeCount - this.gridNodes;
    this.relaxed = workspace.float64(this.size);
    this.slot = workspace.int32(network.nodeCount);
    for (let node = 0; node < network.nodeCount; node++) {
      this.slot[node] =
        node < this.gridNodes ? this.finest.slotOf(node % nx, Math.floor(node / nx)) : gridSize + node - this.gridNodes;
    }
    this.hubs = Array.from(this.slot.subarray(this.gridNodes), (slot) => ({ slot, diagonal: 0, links: [] }));
    const gridEdges: number[] = [];
    network.from.forEach((from, edge) => {
      const to = network.to[edge];
      if (from >= this.gridNodes) this.hubs[from - this.gridNodes].links.push({ edge, slot: this.slot[to], weight: 0 });
      else gridEdges.push(this.slot[Math.min(from, to)] + (Math.abs(to - from) === nx ? gridSize : 0));
    });
    this.edgeSlot = workspace.int32From(gridEdges);
  }

  /** Both arrays must be in this operator's workspace. */
  update(weight: Float64Array, leak: Float64Array): void {
    const { kernel, finest, edgeSlot } = this;
    this.select(finest);
    kernel.assemble(
      edgeSlot.length,
      weight.byteOffset,
      edgeSlot.byteOffset,
      this.gridNodes,
      leak.byteOffset,
      this.slot.byteOffset,
    );
    const diagonal = 8 * finest.planeSize;
    for (let node = this.gridNodes; node < this.network.nodeCount; node++) {
      const hub = this.hubs[node - this.gridNodes];
      hub.diagonal = leak[node];
      for (const link of hub.links) {
        link.weight = weight[link.edge];
        hub.diagonal += link.weight;
        finest.storage[diagonal + link.slot] += link.weight;
      }
    }
    for (let level: Level | undefined = finest; level; level = level.next?.level) {
      this.select(level);
      kernel.invertDiagonal();
      if (level.next)
        kernel.coarsen(level.next.slot.byteOffset, level.next.level.storage.byteOffset, level.next.level.planeSize);
    }
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    this.select(this.finest);
    this.kernel.multiply(vector.byteOffset, product.byteOffset);
    for (const hub of this.hubs) {
      product[hub.slot] = hub.diagonal * vector[hub.slot];
      for (const { slot, weight } of hub.links) {
        product[hub.slot] -= weight * vector[slot];
        product[slot] -= weight * vector[hub.slot];
      }
    }
  }

  precondition(residual: Float64Array, correction: Float64Array): void {
    let rhs = residual;
    for (const hub of this.hubs) {
      correction[hub.slot] = 0;
      if (hub.diagonal === 0) continue;
      if (rhs === residual) this.relaxed.set(residual);
      rhs = this.relaxed;
      for (const { slot, weight } of hub.links) rhs[slot] += (weight * residual[hub.slot]) / hub.diagonal;
    }
    this.cycle(this.finest, correction.byteOffset, rhs.byteOffset);
    for (const hub of this.hubs) {
      if (hub.diagonal === 0) continue;
      let sum = residual[hub.slot];
      for (const { slot, weight } of hub.links) sum += weight * correction[slot];
      correction[hub.slot] = sum / hub.diagonal;
    }
  }

  private cycle(level: Level, x: number, b: number): void {
    const { next } = level;
    this.select(level);
    if (!next) {
      this.kernel.solveSingle(x, b);
      return;
    }
    this.kernel.descend(x, b, next.slot.byteOffset, next.b.byteOffset);
    this.cycle(next.level, next.x.byteOffset, next.b.byteOffset);
    this.select(level);
    this.kernel.ascend(x, b, next.slot.byteOffset, next.x.byteOffset);
  }

  private select(level: Level): void {
    this.kernel.selectLevel(level.storage.byteOffset, level.planeSize, level.width, level.rows, level !== this.finest);
  }
}
