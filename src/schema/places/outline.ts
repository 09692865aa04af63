import { polygonContains } from "d3-polygon";

/** Map coordinates [m]. The first corner is not repeated at the end. */
export type Ring = readonly (readonly [x: number, y: number])[];

/** The union of polygons. Each is its outer ring, anticlockwise, and then its holes, clockwise. */
export interface Outline {
  readonly polygons: readonly (readonly Ring[])[];
}

/** As with cells, a west or south edge belongs to the inside and an east or north edge does not. */
export function outlineContains({ polygons }: Outline, x: number, y: number): boolean {
  return polygons.some(
    (rings) => ringContains(rings[0], x, y) && !rings.some((ring, place) => place > 0 && ringContains(ring, x, y)),
  );
}

/** The even-odd test multiplies only differences of coordinates, so those of UTM size lose no digits. */
export function ringContains(ring: Ring, x: number, y: number): boolean {
  return polygonContains(ring as [number, number][], [x, y]);
}
