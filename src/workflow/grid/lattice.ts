import type { Lattice } from "../../../samplers/sampler.js";
import { edgesFromWidths } from "../../flow/grid/cartesian.js";
import { axesOf } from "../../flow/grid/geometry.js";
import { type CornerPointGrid, cellPosition, type Grid, type Point } from "../../flow/grid/grid.js";

/** Along an uneven axis, the lattice has at most this many nodes for each cell. */
const mostRefinement = 4;
const mostNodes = 2 ** 20;

interface Axis {
  /** A unit vector. */
  readonly direction: Point;
  readonly edges: Float64Array;
}

/**
 * Where a grid's random fields are simulated. On an uneven axis the nodes are as close as the smallest cells, within the
 * limits above, and each cell reads the node nearest to its centre.
 */
export function latticeOf(grid: Grid): Lattice {
  const { shape, active } = grid;
  const axes =
    grid.kind === "corner-point"
      ? flattenedAxes(grid)
      : grid.edges.map((edges, axis): Axis => ({ edges, direction: [+(axis === 0), +(axis === 1), +(axis === 2)] }));
  const lengths = axes.map(({ edges }) => edges[edges.length - 1]);
  const centres = axes.map(({ edges }) => edges.subarray(1).map((edge, index) => (edge + edges[index]) / 2));
  const isEven = centres.map((along, axis) =>
    along.every((centre, index) => Math.abs((centre * shape[axis]) / lengths[axis] - index - 0.5) < 0.2),
  );
  const room = Math.max(1, mostNodes / active.length) ** (1 / isEven.filter((even) => !even).length);
  const [nx, ny, nz] = axes.map(({ edges }, axis) => {
    if (isEven[axis]) return shape[axis];
    const narrowest = edges.subarray(1).reduce((least, edge, index) => Math.min(least, edge - edges[index]), Infinity);
    return Math.round(Math.min(lengths[axis] / narrowest, shape[axis] * Math.min(room, mostRefinement)));
  });
  const spacing = [nx, ny, nz].map((count, axis) => lengths[axis] / count);
  const steps = axes.map(({ direction: [x, y, z] }, axis): Point => {
    return [x * spacing[axis], y * spacing[axis], z * spacing[axis]];
  });
  if (isEven.every(Boolean)) return { shape, active, steps };
  const nodeOfCell = Int32Array.from(active, (_, cell) => {
    const [i, j, k] = cellPosition(grid, cell).map((index, axis) =>
      Math.min(Math.floor(centres[axis][index] / spacing[axis]), [nx, ny, nz][axis] - 1),
    );
    return i + nx * (j + ny * k);
  });
  return { shape: [nx, ny, nz], active, steps, nodeOfCell };
}

/**
 * Rock is laid down in layers and then folded and faulted, so distances are measured with the layers flattened: each row,
 * column and layer has the mean width of its active cells, and i and j have their mean directions on the map.
 */
function flattenedAxes(grid: CornerPointGrid): Axis[] {
  const sums = grid.shape.map((count) => ({
    widths: new Float64Array(count),
    cells: new Float64Array(count),
    x: 0,
    y: 0,
  }));
  for (let cell = 0; cell < grid.active.length; cell++) {
    if (!grid.active[cell]) continue;
    const position = cellPosition(grid, cell);
    axesOf(grid, cell).forEach(([x, y, z], axis) => {
      const sum = sums[axis];
      sum.widths[position[axis]] += axis === 2 ? z : Math.hypot(x, y);
      sum.cells[position[axis]]++;
      sum.x += x;
      sum.y += y;
    });
  }
  return sums.map(({ widths, cells, x, y }, axis) => {
    const mean = widths.reduce((sum, width) => sum + width) / cells.reduce((sum, count) => sum + count);
    return {
      direction: axis === 2 ? [0, 0, 1] : [x / Math.hypot(x, y), y / Math.hypot(x, y), 0],
      edges: edgesFromWidths(widths.map((width, index) => (cells[index] > 0 ? width / cells[index] : mean))),
    };
  });
}
