// What the rest of the program asks of a grid, whatever its kind.
import { cartesianCentre, cartesianMesh, cellWidths, locateCartesianCell } from "./cartesian.js";
import type { Grid, Point } from "./grid.js";
import type { Mesh } from "./mesh.js";

const meshes = new WeakMap<Grid, Mesh>();

export function meshOf(grid: Grid): Mesh {
  const mesh = meshes.get(grid) ?? cartesianMesh(grid);
  meshes.set(grid, mesh);
  return mesh;
}

export function cellCentre(grid: Grid, cell: number): Point {
  return cartesianCentre(grid, cell);
}

/** The cell that holds a local point, active or not; −1 outside the grid. */
export function locateCell(grid: Grid, point: Point): number {
  return locateCartesianCell(grid, point);
}

/** Map area of each column of cells [m²], i fastest. */
export function columnAreas(grid: Grid): Float64Array {
  return Float64Array.from({ length: grid.shape[0] * grid.shape[1] }, (_, column) => {
    const [dx, dy] = cellWidths(grid, column);
    return dx * dy;
  });
}

/** The smallest and largest local coordinates [m]. */
export function boundsOf(grid: Grid): { low: Point; high: Point } {
  const [nx, ny, nz] = grid.shape;
  return { low: [0, 0, 0], high: [grid.edges[0][nx], grid.edges[1][ny], grid.edges[2][nz]] };
}
