import { contours } from "d3-contour";
import { polygonArea } from "d3-polygon";
import { mapPoint } from "../flow/grid/geometry.js";
import type { Grid } from "../flow/grid/grid.js";

type Position = [x: number, y: number];

/**
 * Where a map of the grid's columns is at least `level`, as GeoJSON polygons in map coordinates: outer rings run
 * anticlockwise and holes clockwise. NaN counts as 0.
 */
export function regionAbove(grid: Grid, values: ArrayLike<number>, level: number): Position[][][] {
  const [nx, ny] = grid.shape;
  const { coordinates } = contours()
    .size([nx, ny])
    .contour(
      Array.from(values, (value) => value || 0),
      level,
    );
  return coordinates.map((rings) =>
    rings.map((ring, place) => {
      const local = ring.map(([u, v]): Position => mapPoint(grid, u, v));
      // d3 takes y downwards, so its area is negative for a ring that runs anticlockwise on a map.
      if (polygonArea(local) < 0 !== (place === 0)) local.reverse();
      return local.map(([x, y]): Position => [grid.origin[0] + x, grid.origin[1] + y]);
    }),
  );
}
