/** Where a port meets one cell. */
export interface Connection {
  readonly cell: number;
  readonly port: number;
  /** The outer side (an index into `sides`) for a boundary; undefined for a well. */
  readonly side?: number;
}

/**
 * A port is an open boundary or a well: one pressure, joined to some cells. The inflow through a connection is
 * index·mobility·(port pressure + head − cell pressure).
 */
export interface Ports {
  readonly names: readonly string[];
  readonly connections: readonly Connection[];
}

/** How a port is driven. With both a rate and a pressure, the pressure is the limit that the rate gives way to. */
export interface Control {
  /** Volume rate into the domain [m³/s]; negative for production. Zero shuts the port. */
  readonly rate?: number;
  /** [Pa] */
  readonly pressure?: number;
  /** 1 if each connection may only inject, −1 if it may only produce; otherwise flow may go either way. */
  readonly oneWay?: 1 | -1;
}

/** A conservative flow field, which is all that tracing and transport need of a pressure scheme. */
export interface Flow {
  /** Through each face of the mesh, from `from` to `to` [m³/s]. */
  readonly flux: Float64Array;
  /** Through each connection, into its cell [m³/s]. */
  readonly inflow: Float64Array;
}

/** The rate at which fluid enters the domain [m³/s]. */
export function totalInflow({ inflow }: Flow): number {
  let sum = 0;
  for (let index = 0; index < inflow.length; index++) sum += Math.max(0, inflow[index]);
  return sum;
}
