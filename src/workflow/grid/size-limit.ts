import { Mistake, type Path } from "../../schema/problems.js";

/** The solvers of one realization must fit in WebAssembly's 4 GB. */
export const mostCells = 4e6;

export function requireFewCells(counts: readonly number[], path: Path = []): void {
  const total = counts.reduce((product, along) => product * along);
  if (total <= mostCells) return;
  throw new Mistake(
    `makes ${total.toLocaleString("en")} cells, which is too large for memory: the limit is ${mostCells.toLocaleString("en")}. Use a coarser grid.`,
    path,
  );
}
