/**
 * A network as the kernels hold it; the arrays are addresses. Nodes count from 1, and node 0 is the ground, which stays
 * at zero. Each edge is stored once, from its higher node (`row`) to its lower one (`column`), in the order of the rows.
 */
export interface Graph {
  readonly nodes: number;
  readonly edges: number;
  /** The first edge of each row, and then the number of edges. */
  readonly start: number;
  readonly row: number;
  readonly column: number;
  /** The leaks of nodes 0 to `nodes`, then the weights of the edges. */
  readonly values: number;
}

/** A graph whose nodes are groups of another's. Its values are sums of the other's, which makes it PᵀAP. */
export interface Contraction {
  readonly graph: Graph;
  /** For each value of the finer graph, the one that it adds to. A leak adds to its group's, so this gives groups too. */
  readonly target: number;
}

export const valueCount = ({ nodes, edges }: Graph): number => nodes + 1 + edges;
