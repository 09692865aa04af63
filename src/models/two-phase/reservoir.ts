import { meshOf } from "../../flow/grid/geometry.js";
import type { Grid } from "../../flow/grid/grid.js";
import type { OuterFace } from "../../flow/grid/mesh.js";
import type { Ports } from "../../flow/pressure/ports.js";
import { TwoPointPressure } from "../../flow/pressure/two-point.js";
import { PollockTimeOfFlight, type TimeOfFlightSolver } from "../../flow/streamlines/time-of-flight.js";
import { FiniteVolumeTransport } from "../../flow/transport/finite-volume.js";
import { FlowOrder } from "../../flow/transport/flow-order.js";
import { StreamlineTransport } from "../../flow/transport/streamline.js";
import type { Transport } from "../../flow/transport/transport.js";
import { Workspace } from "../../numerics/workspace.js";
import { facesOf } from "../boundaries.js";
import type { ModelContext } from "../model.js";
import type { Inputs } from "./parameters.js";

/** The solvers of one grid and its ports. They are made once, when first needed, and serve every realization. */
export class Reservoir {
  readonly ports: Ports;
  readonly pressure: TwoPointPressure;
  /** [m³] */
  readonly poreVolume: Float64Array;
  /** 1 / total mobility [Pa s]. */
  readonly resistivity: Float64Array;
  private readonly workspace = new Workspace();
  private readonly graph: FlowOrder;
  private readonly openFaces: OuterFace[];
  private readonly permeability: Float64Array;
  private readonly connectionIndex: Float64Array;
  private flight?: TimeOfFlightSolver;
  private mover?: Transport;

  /** The worker's reservoir, holding this realization's rock. */
  static load(inputs: Inputs, context: ModelContext): Reservoir {
    const reservoir = context.reuse("reservoir", () => new Reservoir(context.grid, inputs));
    reservoir.setRock(inputs);
    return reservoir;
  }

  private constructor(
    private readonly grid: Grid,
    private readonly options: Pick<Inputs, "boundaries" | "transport">,
  ) {
    const mesh = meshOf(grid);
    const faces = options.boundaries.map((boundary) => facesOf(grid, boundary));
    this.openFaces = faces.flat();
    this.ports = {
      names: options.boundaries.map(({ name }) => name),
      connections: faces.flatMap((opening, port) => opening.map(({ cell, side }) => ({ cell, side, port }))),
    };
    this.pressure = new TwoPointPressure(this.workspace, grid, this.ports);
    this.graph = new FlowOrder(this.workspace, mesh, this.ports);
    this.poreVolume = this.workspace.float64(mesh.cellCount);
    this.resistivity = new Float64Array(mesh.cellCount);
    this.permeability = new Float64Array(mesh.cellCount);
    this.connectionIndex = new Float64Array(this.ports.connections.length);
  }

  get timeOfFlight(): TimeOfFlightSolver {
    this.flight ??= new PollockTimeOfFlight(this.workspace, this.grid, this.ports, this.graph, this.poreVolume);
    return this.flight;
  }

  get transport(): Transport {
    this.mover ??=
      this.options.transport === "streamline"
        ? new StreamlineTransport(this.workspace, this.grid, this.ports, this.poreVolume)
        : new FiniteVolumeTransport(this.workspace, this.graph, this.ports, this.poreVolume);
    return this.mover;
  }

  private setRock(inputs: Inputs): void {
    const { volume } = meshOf(this.grid);
    const { poreVolume, permeability } = this;
    for (let cell = 0; cell < volume.length; cell++) {
      poreVolume[cell] = volume[cell] * inputs.porosity[cell];
      // Rock without pores conducts nothing.
      permeability[cell] = poreVolume[cell] > 0 ? inputs.permeability[cell] : 0;
    }
    this.openFaces.forEach(({ cell, factor }, index) => {
      this.connectionIndex[index] = permeability[cell] * factor;
    });
    this.pressure.setRock([permeability, permeability, permeability], this.connectionIndex);
  }
}
