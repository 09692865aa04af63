import type { Workspace } from "../../numerics/workspace.js";
import { cellCentre, columnAreas, meshOf } from "../grid/geometry.js";
import type { CartesianGrid } from "../grid/grid.js";
import type { Flow, Ports } from "../pressure/ports.js";

interface Kernel {
  setLayout(first: number, bytes: number, rowLength: number): void;
  setConstants(...constants: number[]): void;
  start(rows: number): void;
  include(i: number, j: number): void;
  producedVolume(): number;
  advance(from: number, to: number, most: number): number;
}

/** What is the same all over the map, in SI. */
export interface Constants {
  /** k_rg / μ_g behind the front. */
  readonly injectedMobility: number;
  /** 1 / μ_w. */
  readonly residentMobility: number;
  /** Relative permeability of brine where CO2 has been. */
  readonly sweptPermeability: number;
  /** Of CO2 in the mobile layer: 1 less the residual brine. */
  readonly saturation: number;
  readonly residualSaturation: number;
  /** Δρ·g. */
  readonly buoyancy: number;
  /** Volume of CO2 that dissolves, for each area and time. */
  readonly uptake: number;
  /** Volume of CO2 that a volume of brine can hold. */
  readonly solubility: number;
  /** The thickness whose first passing is timed. */
  readonly threshold: number;
}

/** For each cell, in SI. A cell without thickness or pores takes no part. */
export interface Aquifer {
  /** Depth of the caprock. */
  readonly top: Float64Array;
  readonly thickness: Float64Array;
  readonly porosity: Float64Array;
  /** Along x and y, divided by the height of the grid's cells, so that the mesh's factors are per unit thickness. */
  readonly conductivity: readonly Float64Array[];
  /** Of mobile CO2 at the start. */
  readonly initialThickness?: Float64Array;
}

/** The kernel's arrays, in its order. Those after these are its own. */
const planes = [
  ...["volume", "dissolved", "mobile", "swept", "arrival", "thickness", "top", "area", "pores", "perPoreArea"],
  ...["source", "sink", "throughflow", "injectedMobility", "residentMobility", "alongX", "alongY", "fluxX", "fluxY"],
] as const;
const constantNames = [
  ...["injectedMobility", "residentMobility", "sweptPermeability", "saturation", "residualSaturation"],
  ...["buoyancy", "uptake", "solubility", "threshold"],
] as const;
const planeCount = 27;
const mostSteps = 1e7;

/** CO2 under a caprock with a sharp interface, residual trapping and dissolution (Nordbotten and Celia, 2011). */
export class PlumeLayer {
  /** Read them at `slot[cell]`. Volumes are of CO2 [m³]; `mobile` is h and `swept` is h_max [m]. */
  readonly maps: Record<(typeof planes)[number], Float64Array>;
  readonly slot: Int32Array;
  /** Transport steps since `reset`. */
  steps = 0;
  private readonly kernel: Kernel;
  private readonly storage: Float64Array;
  private readonly width: number;
  private readonly areas: Float64Array;
  private readonly outflow: Float64Array;
  /** For each connection on an open side: the rim's cell, the face's slot, and its shape factor. */
  private readonly rim: ({ outer: number; face: number; factor: number; centre: number } | undefined)[];
  private buoyancy = 0;

  constructor(
    workspace: Workspace,
    private readonly grid: CartesianGrid,
    private readonly ports: Ports,
  ) {
    const [nx, ny] = grid.shape;
    const width = 2 * Math.ceil(nx / 2 + 1);
    // A spare row lies on either side of the rim. Planes are an odd number of cache lines apart, so as not to compete for the same ones.
    const size = 16 * Math.ceil((width * (ny + 4)) / 16) + 8;
    this.width = width;
    this.storage = workspace.float64(planeCount * size);
    this.kernel = workspace.load<Kernel>("plume-layer");
    this.kernel.setLayout(this.storage.byteOffset + 8 * width, 8 * size, width);
    const entries = planes.map((name, plane) => [
      name,
      this.storage.subarray(plane * size + width, (plane + 1) * size),
    ]);
    this.maps = Object.fromEntries(entries);
    this.slot = Int32Array.from(grid.active, (_, cell) => (cell % nx) + 1 + width * (Math.floor(cell / nx) + 1));
    this.areas = columnAreas(grid);
    this.outflow = new Float64Array(size);
    const faces = new Map(meshOf(grid).outerFaces.map((face) => [8 * face.cell + face.side, face]));
    this.rim = ports.connections.map(({ cell, side = -1 }) => {
      const face = faces.get(8 * cell + side);
      const outer = this.slot[cell] + [-1, 1, -width, width][side];
      return (
        face && { outer, face: Math.min(outer, this.slot[cell]), factor: face.factor, centre: face.centre[side >> 1] }
      );
    });
  }

  /** Starts a realization. */
  reset(aquifer: Aquifer, constants: Constants): void {
    const { maps, slot, areas, kernel, grid } = this;
    const { top, thickness, porosity, conductivity, initialThickness } = aquifer;
    const isOpen = (cell: number) => grid.active[cell] === 1 && thickness[cell] * porosity[cell] > 0;
    this.storage.fill(0);
    maps.arrival.fill(Infinity);
    // Cells that take no part are full of brine, so that their mobility is not zero.
    maps.thickness.fill(1);
    for (let cell = 0; cell < slot.length; cell++) {
      if (!isOpen(cell)) continue;
      const at = slot[cell];
      maps.thickness[at] = thickness[cell];
      maps.top[at] = top[cell];
      maps.area[at] = areas[cell];
      maps.pores[at] = porosity[cell] * areas[cell] * thickness[cell];
      maps.perPoreArea[at] = 1 / (porosity[cell] * areas[cell]);
      if (initialThickness)
        maps.volume[at] =
          (constants.saturation * Math.min(initialThickness[cell], thickness[cell])) / maps.perPoreArea[at];
    }
    const { count, from, to, axis, fromFactor, toFactor } = meshOf(grid).faces;
    for (let face = 0; face < count; face++) {
      const along = conductivity[axis[face]];
      (axis[face] ? maps.alongY : maps.alongX)[slot[from[face]]] =
        1 / (1 / (along[from[face]] * fromFactor[face]) + 1 / (along[to[face]] * toFactor[face]));
    }
    this.ports.connections.forEach(({ cell, side = 0 }, index) => {
      const rim = this.rim[index];
      if (!rim || !isOpen(cell)) return;
      const along = side >> 1;
      const inner = cell + (side & 1 ? -1 : 1) * (along ? grid.shape[0] : 1);
      const middle = cellCentre(grid, cell)[along];
      // The caprock keeps its slope up to the face.
      const slope =
        grid.shape[along] > 1 && isOpen(inner)
          ? (top[cell] - top[inner]) / (middle - cellCentre(grid, inner)[along])
          : 0;
      maps.top[rim.outer] = top[cell] + slope * (rim.centre - middle);
      maps.thickness[rim.outer] = thickness[cell];
      (along ? maps.alongY : maps.alongX)[rim.face] = conductivity[along][cell] * rim.factor;
    });
    kernel.setConstants(...constantNames.map((name) => constants[name]));
    kernel.start(grid.shape[1] + 2);
    for (const at of slot) if (maps.volume[at] > 0) this.include(at);
    this.buoyancy = constants.buoyancy;
    this.steps = 0;
  }

  /** M_g + M_w [m/(Pa s)]. */
  mobilityAt(at: number): number {
    return this.maps.injectedMobility[at] + this.maps.residentMobility[at];
  }

  /** The part of buoyancy that drives the total flux from one slot to another: B·M_g / (M_g + M_w) [Pa]. */
  driveBetween(from: number, to: number): number {
    const { top, mobile, injectedMobility, residentMobility } = this.maps;
    const drop = top[from] + mobile[from] - top[to] - mobile[to];
    const light = injectedMobility[drop > 0 ? from : to];
    return light > 0 ? (this.buoyancy * drop * light) / (light + residentMobility[drop > 0 ? to : from]) : 0;
  }

  /** The same out through a connection on an open side; undefined for a well. */
  driveOut(connection: number): number | undefined {
    const rim = this.rim[connection];
    return rim && this.driveBetween(this.slot[this.ports.connections[connection].cell], rim.outer);
  }

  /** Wells inject CO2 and produce both fluids; open sides let in brine alone. */
  setFlow({ flux, inflow }: Flow): void {
    const { maps, slot, outflow } = this;
    const { throughflow, source, sink, fluxX, fluxY } = maps;
    const { count, from, to, axis } = meshOf(this.grid).faces;
    for (const array of [throughflow, outflow, source, sink]) array.fill(0);
    for (let face = 0; face < count; face++) {
      const rate = flux[face];
      (axis[face] ? fluxY : fluxX)[slot[from[face]]] = rate;
      outflow[slot[rate > 0 ? from[face] : to[face]]] += Math.abs(rate);
      throughflow[slot[rate > 0 ? to[face] : from[face]]] += Math.abs(rate);
    }
    this.ports.connections.forEach(({ cell, side = 0 }, index) => {
      const [at, rate, rim] = [slot[cell], inflow[index], this.rim[index]];
      (rate > 0 ? throughflow : outflow)[at] += Math.abs(rate);
      if (rim) (side >> 1 ? fluxY : fluxX)[rim.face] = side & 1 ? -rate : rate;
      else if (rate < 0) sink[at] -= rate;
      else if (rate > 0) {
        source[at] += rate;
        this.include(at);
      }
    });
    for (let at = 0; at < throughflow.length; at++) throughflow[at] = Math.max(throughflow[at], outflow[at]);
  }

  advance(from: number, to: number): void {
    const steps = this.kernel.advance(from, to, mostSteps - this.steps);
    if (steps < 0) {
      throw new Error(
        "The plume moves too fast for cells this small: it would take over ten million steps. Use larger cells, a max on the permeability, or shorter times.",
      );
    }
    this.steps += steps;
  }

  /** CO2 that has left through the open sides, and through wells [m³]. */
  losses(): { escaped: number; produced: number } {
    const escaped = this.rim.reduce((sum, rim) => sum + (rim ? this.maps.volume[rim.outer] : 0), 0);
    return { escaped, produced: this.kernel.producedVolume() };
  }

  private include(at: number): void {
    this.kernel.include(at % this.width, Math.floor(at / this.width));
  }
}
