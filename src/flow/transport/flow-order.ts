import type { Workspace } from "../../numerics/workspace.js";
import type { Mesh } from "../grid/mesh.js";
import type { Flow, Ports } from "../pressure/ports.js";

interface Kernel {
  sortCells(
    cells: number,
    incidentStart: number,
    incident: number,
    flux: number,
    waiting: number,
    order: number,
    upstreamStart: number,
    upstreamCell: number,
    upstreamRate: number,
    throughflow: number,
  ): number;
}

/** A flow field on any mesh as a directed graph, sorted so that every cell comes after those that feed it. */
export class FlowOrder {
  readonly order: Int32Array;
  /** The feeders of the cell at a place in `order` are the entries from `upstreamStart[place]` to the next start. */
  readonly upstreamStart: Int32Array;
  readonly upstreamCell: Int32Array;
  /** [m³/s] */
  readonly upstreamRate: Float64Array;
  /** Inflow from ports to each cell [m³/s]. */
  readonly injection: Float64Array;
  /** Inflow from ports and neighbours to each cell [m³/s]. */
  readonly throughflow: Float64Array;
  private readonly kernel: Kernel;
  private readonly incidentStart: Int32Array;
  private readonly incident: Int32Array;
  private readonly waiting: Int32Array;

  constructor(
    workspace: Workspace,
    { cellCount, faces }: Mesh,
    private readonly ports: Ports,
  ) {
    this.kernel = workspace.load<Kernel>("flow-order");
    this.order = workspace.int32(cellCount);
    this.upstreamStart = workspace.int32(cellCount + 1);
    this.upstreamCell = workspace.int32(faces.count);
    this.upstreamRate = workspace.float64(faces.count);
    this.injection = workspace.float64(cellCount);
    this.throughflow = workspace.float64(cellCount);
    this.waiting = workspace.int32(cellCount);
    const start = workspace.int32(cellCount + 1);
    const incident = workspace.int32(4 * faces.count);
    for (let face = 0; face < faces.count; face++) {
      start[faces.from[face] + 1]++;
      start[faces.to[face] + 1]++;
    }
    for (let cell = 0; cell < cellCount; cell++) start[cell + 1] += start[cell];
    const next = start.slice();
    const link = (cell: number, signedFace: number, neighbour: number) => {
      incident[2 * next[cell]] = signedFace;
      incident[2 * next[cell]++ + 1] = neighbour;
    };
    for (let face = 0; face < faces.count; face++) {
      link(faces.from[face], 2 * face, faces.to[face]);
      link(faces.to[face], 2 * face + 1, faces.from[face]);
    }
    this.incidentStart = start;
    this.incident = incident;
  }

  /** The flow's fluxes must be in the workspace. */
  load({ flux, inflow }: Flow): void {
    const { injection, order } = this;
    for (const { cell } of this.ports.connections) injection[cell] = 0;
    this.ports.connections.forEach(({ cell }, index) => {
      injection[cell] += Math.max(0, inflow[index]);
    });
    this.throughflow.set(injection);
    const sorted = this.kernel.sortCells(
      order.length,
      this.incidentStart.byteOffset,
      this.incident.byteOffset,
      flux.byteOffset,
      this.waiting.byteOffset,
      order.byteOffset,
      this.upstreamStart.byteOffset,
      this.upstreamCell.byteOffset,
      this.upstreamRate.byteOffset,
      this.throughflow.byteOffset,
    );
    if (sorted < order.length) throw new Error("The flow field circulates, so its cells have no upstream order.");
  }
}
