import { countAtMost } from "../../numerics/search.js";
import { type CartesianGrid, cellCount, cellPosition, type Point, type Shape } from "./grid.js";
import type { Mesh, OuterFace } from "./mesh.js";

/** Plane positions for `count` equal cells. Each is computed on its own, so that round numbers stay round. */
export function evenEdges(count: number, length: number): Float64Array {
  return Float64Array.from({ length: count + 1 }, (_, index) => (length * index) / count);
}

export function edgesFromWidths(widths: ArrayLike<number>): Float64Array {
  const edges = new Float64Array(widths.length + 1);
  for (let index = 0; index < widths.length; index++) edges[index + 1] = edges[index] + widths[index];
  return edges;
}

export function cartesianGrid(
  edges: CartesianGrid["edges"],
  options: Partial<Pick<CartesianGrid, "origin" | "active" | "dimensions">> = {},
): CartesianGrid {
  const shape: Shape = [edges[0].length - 1, edges[1].length - 1, edges[2].length - 1];
  return {
    kind: "cartesian",
    shape,
    edges,
    dimensions: options.dimensions ?? (shape[2] === 1 ? 2 : 3),
    origin: options.origin ?? [0, 0, 0],
    active: options.active ?? new Uint8Array(cellCount({ shape })).fill(1),
  };
}

export function cellWidths(grid: CartesianGrid, cell: number): Point {
  const [i, j, k] = cellPosition(grid, cell);
  const [x, y, z] = grid.edges;
  return [x[i + 1] - x[i], y[j + 1] - y[j], z[k + 1] - z[k]];
}

export function cartesianCentre(grid: CartesianGrid, cell: number): [number, number, number] {
  const [i, j, k] = cellPosition(grid, cell);
  const [x, y, z] = grid.edges;
  return [(x[i + 1] + x[i]) / 2, (y[j + 1] + y[j]) / 2, (z[k + 1] + z[k]) / 2];
}

/** The half-open cell that holds the point, or −1. The far sides of the grid belong to its last cells. */
export function locateCartesianCell({ edges, shape }: CartesianGrid, point: Point): number {
  let cell = 0;
  for (let axis = 2; axis >= 0; axis--) {
    const length = edges[axis][shape[axis]];
    // A point given on a plane may miss it by rounding, after a change of unit or of origin.
    const slack = 1e-10 * length;
    if (!(point[axis] >= -slack && point[axis] <= length + slack)) return -1;
    cell = cell * shape[axis] + Math.min(countAtMost(edges[axis], point[axis] + slack), shape[axis]) - 1;
  }
  return cell;
}

/** The fractions of the way along a straight segment at which it meets the grid's planes, in no order. */
export function cartesianCrossings({ edges }: CartesianGrid, start: Point, end: Point): number[] {
  return edges.flatMap((planes, axis) =>
    Array.from(planes, (plane) => (plane - start[axis]) / (end[axis] - start[axis])),
  );
}

/** Faces run from the lower index to the higher. */
export function cartesianMesh(grid: CartesianGrid): Mesh {
  const { shape, active, edges } = grid;
  const cells = cellCount(grid);
  const strides = [1, shape[0], shape[0] * shape[1]];
  const most = shape.reduce((sum, count) => sum + cells - cells / count, 0);
  const [from, to] = [new Int32Array(most), new Int32Array(most)];
  const [fromFactor, toFactor] = [new Float64Array(most), new Float64Array(most)];
  const faceAxis = new Uint8Array(most);
  const volume = new Float64Array(cells);
  const outerFaces: OuterFace[] = [];
  let count = 0;
  for (let cell = 0; cell < cells; cell++) {
    if (!active[cell]) continue;
    const position = cellPosition(grid, cell);
    const widths = cellWidths(grid, cell);
    volume[cell] = widths[0] * widths[1] * widths[2];
    for (let axis = 0; axis < 3; axis++) {
      const index = position[axis];
      const area = volume[cell] / widths[axis];
      const factor = (2 * area) / widths[axis];
      if (index + 1 < shape[axis] && active[cell + strides[axis]]) {
        from[count] = cell;
        to[count] = cell + strides[axis];
        faceAxis[count] = axis;
        fromFactor[count] = factor;
        toFactor[count++] = (2 * area) / (edges[axis][index + 2] - edges[axis][index + 1]);
      }
      for (let high = 0; high < 2 && axis < grid.dimensions; high++) {
        if (index !== high * (shape[axis] - 1)) continue;
        const centre = cartesianCentre(grid, cell);
        centre[axis] = edges[axis][index + high];
        outerFaces.push({ cell, side: 2 * axis + high, centre, factor });
      }
    }
  }
  const faces = {
    count,
    from: from.subarray(0, count),
    to: to.subarray(0, count),
    axis: faceAxis.subarray(0, count),
    fromFactor: fromFactor.subarray(0, count),
    toFactor: toFactor.subarray(0, count),
  };
  return { cellCount: cells, volume, faces, outerFaces };
}
