import type { Point } from "../flow/grid/grid.js";

/** A place whose chance of being reached is wanted, such as an old well. */
export interface Receptor {
  readonly name: string;
  /** x and y on the map [m]. */
  readonly at: readonly number[];
  readonly column: number;
}

/** What is asked about the plume. It is plain data, and is stored with the run. Arrays have an entry for each column. */
export interface Site {
  /** The plume is where `field` exceeds `threshold`. */
  readonly field: string;
  readonly threshold: number;
  /** Whether it can leave a place again, so that where it is differs from where it has been. */
  readonly canRecede: boolean;
  /** What the model counts the injected fluid in. */
  readonly content: "mass" | "volume";
  /** From the nearest source, by which reach is measured [m]. */
  readonly distance?: Float64Array;
  readonly boundary?: {
    /** On the map [m]: for each polygon its outer ring, then its holes. */
    readonly polygons: readonly (readonly (readonly (readonly number[])[])[])[];
    /** 1 where a column's centre is outside all of them. */
    readonly outside: Uint8Array;
  };
  readonly receptors: readonly Receptor[];
  /** The pressure front is where `field` exceeds `threshold`. */
  readonly review?: { readonly field: string; readonly threshold: number };
  /** The probabilities that are contoured. */
  readonly contours: readonly number[];
  /** The name of the map's coordinate system, such as EPSG:32631. */
  readonly crs?: string;
}

/** Of a long line of sources, this many evenly chosen ones stand for all. */
const mostSources = 256;

/** From each of `centres` to the nearest source, on the map [m]. */
export function distancesFrom(sources: readonly Point[], centres: readonly (readonly number[])[]): Float64Array {
  const kept = sources.filter((_, place) => place % Math.ceil(sources.length / mostSources) === 0);
  return Float64Array.from(centres, ([x, y]) => {
    let least = Infinity;
    for (const source of kept) least = Math.min(least, (x - source[0]) ** 2 + (y - source[1]) ** 2);
    return Math.sqrt(least);
  });
}
