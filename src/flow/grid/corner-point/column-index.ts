import { columnOutline } from "./column.js";
import { type CornerPointGeometry, depthIndex, pillarAt, pillarIndex } from "./geometry.js";

type Bounds = [west: number, east: number, south: number, north: number];

const indexes = new WeakMap<Float64Array, ColumnIndex>();

/** The search index of a geometry, built at its first use. */
export function columnIndex(geometry: CornerPointGeometry): ColumnIndex {
  let index = indexes.get(geometry.zcorn);
  if (index?.geometry.coord !== geometry.coord || index.geometry.active !== geometry.active) {
    index = new ColumnIndex(geometry);
    indexes.set(geometry.zcorn, index);
  }
  return index;
}

/** Columns sorted into a lattice of bins by their extent on the map. */
class ColumnIndex {
  /** The least and the greatest depth of each column's corners. */
  readonly depths: Float64Array;
  /** For each pillar, the mean depth of the active corners on it, or of all its corners where none is active. */
  private readonly middleDepth: Float64Array;
  private readonly extent: Bounds = emptyBounds();
  private readonly binsPerSide: number;
  private readonly bins: number[][];

  constructor(readonly geometry: CornerPointGeometry) {
    const [nx, ny] = geometry.shape;
    this.depths = new Float64Array(2 * nx * ny);
    this.middleDepth = new Float64Array((nx + 1) * (ny + 1));
    this.measureDepths();
    const bounds = Array.from({ length: nx * ny }, (_, column) => this.boundsOf(column));
    for (const [west, east, south, north] of bounds) include(this.extent, [west, south, east, north]);
    this.binsPerSide = Math.ceil(Math.sqrt(nx * ny) / 2);
    this.bins = Array.from({ length: this.binsPerSide ** 2 }, () => []);
    for (const [column, box] of bounds.entries()) for (const bin of this.binsIn(box)) bin.push(column);
  }

  /** The columns that may reach into a rectangle, highest index first. */
  near(bounds: Bounds): number[] {
    return [...new Set(this.binsIn(bounds).flat())].sort((a, b) => b - a);
  }

  /** A column's outline on the map, with each pillar taken halfway down the grid. */
  mapOutline(column: number): number[] {
    const { shape, coord } = this.geometry;
    return [0, 1, 2, 3].flatMap((corner) => {
      const pillar = pillarIndex(shape, column % shape[0], Math.floor(column / shape[0]), corner);
      return [0, 1].map((axis) => pillarAt(coord, pillar, axis, this.middleDepth[pillar]));
    });
  }

  private measureDepths(): void {
    const { shape, zcorn, active } = this.geometry;
    const [nx, ny, nz] = shape;
    // Two tallies for each pillar: the corners of inactive cells, then those of active ones.
    const sums = new Float64Array(2 * this.middleDepth.length);
    const counts = new Int32Array(sums.length);
    for (let column = 0; column < nx * ny; column++) {
      const [i, j] = [column % nx, Math.floor(column / nx)];
      let [top, bottom] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
      for (let k = 0; k < nz; k++) {
        for (let corner = 0; corner < 8; corner++) {
          const depth = zcorn[depthIndex(shape, i, j, k, corner)];
          const tally = 2 * pillarIndex(shape, i, j, corner) + (active[column + nx * ny * k] ? 1 : 0);
          sums[tally] += depth;
          counts[tally]++;
          if (depth < top) top = depth;
          if (depth > bottom) bottom = depth;
        }
      }
      this.depths.set([top, bottom], 2 * column);
    }
    for (let pillar = 0; pillar < this.middleDepth.length; pillar++) {
      const tally = 2 * pillar + (counts[2 * pillar + 1] > 0 ? 1 : 0);
      this.middleDepth[pillar] = sums[tally] / counts[tally];
    }
  }

  private boundsOf(column: number): Bounds {
    const bounds = emptyBounds();
    include(bounds, this.mapOutline(column));
    for (const end of [0, 1]) include(bounds, columnOutline(this.geometry, column, this.depths[2 * column + end]));
    const [west, east, south, north] = bounds;
    const margin = 1e-6 * (east - west + north - south);
    return [west - margin, east + margin, south - margin, north + margin];
  }

  private binsIn(bounds: Bounds): number[][] {
    const { extent, binsPerSide } = this;
    const [west, east, south, north] = bounds.map((value, side) => {
      const [low, high] = side < 2 ? [extent[0], extent[1]] : [extent[2], extent[3]];
      return Math.max(0, Math.min(binsPerSide - 1, Math.floor(((value - low) / (high - low)) * binsPerSide)));
    });
    const bins: number[][] = [];
    for (let row = south; row <= north; row++) {
      for (let place = west; place <= east; place++) bins.push(this.bins[place + binsPerSide * row]);
    }
    return bins;
  }
}

function emptyBounds(): Bounds {
  return [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
}

/** Widens bounds to hold points given as x, y, x, y, … */
function include(bounds: Bounds, points: readonly number[]): void {
  for (const [at, value] of points.entries()) {
    const low = 2 * (at % 2);
    if (value < bounds[low]) bounds[low] = value;
    if (value > bounds[low + 1]) bounds[low + 1] = value;
  }
}
