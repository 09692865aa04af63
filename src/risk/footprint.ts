import { columnAreas } from "../flow/grid/geometry.js";
import type { Grid } from "../flow/grid/grid.js";

/** The plume seen from above: a column of cells belongs to it if any of its cells does. */
export class Footprint {
  /** Of each column [m²]. */
  readonly areas: Float64Array;
  private readonly columns: Float64Array;

  constructor(private readonly grid: Grid) {
    this.areas = columnAreas(grid);
    this.columns = new Float64Array(this.areas.length);
  }

  /** The area over which the field exceeds the threshold [m²]. */
  area(field: Float64Array, threshold: number): number {
    const highest = this.project(field, 1);
    let sum = 0;
    for (let column = 0; column < highest.length; column++) if (highest[column] > threshold) sum += this.areas[column];
    return sum;
  }

  /** The greatest (1) or least (−1) value among each column's active cells. The next call overwrites it. */
  project(field: Float64Array, sense: 1 | -1): Float64Array {
    const { columns } = this;
    const { active } = this.grid;
    columns.fill(-sense * Infinity);
    for (let layer = 0; layer < field.length; layer += columns.length) {
      for (let column = 0; column < columns.length; column++) {
        if (active[layer + column] && sense * field[layer + column] > sense * columns[column])
          columns[column] = field[layer + column];
      }
    }
    return columns;
  }
}
