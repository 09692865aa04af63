import type { Lattice } from "../../samplers/sampler.js";
import type { Grid } from "../flow/grid/grid.js";

/** Where a grid's random fields are simulated. */
export function latticeOf({ shape, edges, active }: Grid): Lattice {
  return {
    shape,
    active,
    steps: [
      [edges[0][1], 0, 0],
      [0, edges[1][1], 0],
      [0, 0, edges[2][1]],
    ],
  };
}
