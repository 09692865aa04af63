/** The corners of each side (-i, +i, -j, +j, -k, +k), in the turn that points its area towards the rising index. */
const sideCorners = Uint8Array.of(0, 2, 6, 4, 1, 3, 7, 5, 0, 4, 5, 1, 2, 6, 7, 3, 0, 1, 3, 2, 4, 5, 7, 6);

/** A cell with straight edges and bilinear faces. Fill `corners`, then call `update`. */
export class Hexahedron {
  readonly corners = new Float64Array(24);
  /** The mean of the corners. */
  readonly centre = new Float64Array(3);
  /** x, y, z of the mean of each side's corners. */
  readonly faceCentres = new Float64Array(18);
  /** Area vector of each side [m²]: half the cross product of its diagonals, which is exact for a warped face. */
  readonly faceAreas = new Float64Array(18);

  update(): void {
    const { corners, centre, faceCentres, faceAreas } = this;
    for (let side = 0; side < 6; side++) {
      const a = 3 * sideCorners[4 * side];
      const b = 3 * sideCorners[4 * side + 1];
      const c = 3 * sideCorners[4 * side + 2];
      const d = 3 * sideCorners[4 * side + 3];
      for (let axis = 0; axis < 3; axis++) {
        const next = axis === 2 ? 0 : axis + 1;
        const last = axis === 0 ? 2 : axis - 1;
        faceCentres[3 * side + axis] =
          (corners[a + axis] + corners[b + axis] + corners[c + axis] + corners[d + axis]) / 4;
        faceAreas[3 * side + axis] =
          ((corners[c + next] - corners[a + next]) * (corners[d + last] - corners[b + last]) -
            (corners[c + last] - corners[a + last]) * (corners[d + next] - corners[b + next])) /
          2;
      }
    }
    for (let axis = 0; axis < 3; axis++) centre[axis] = (faceCentres[axis] + faceCentres[3 + axis]) / 2;
  }

  /**
   * V = ⅓ Σ A·d over the outward faces [m³], by the divergence theorem; exact, as the flux of the position vector
   * through a bilinear face is its centre times its area vector. Negative when i, j, k turn against x, y, z.
   */
  signedVolume(): number {
    let sum = 0;
    for (let at = 0; at < 18; at++) {
      const term = this.faceAreas[at] * (this.faceCentres[at] - this.centre[at % 3]);
      sum += at % 6 < 3 ? -term : term;
    }
    return sum / 3;
  }

  /** |A·d|/(d·d) [m] for a part of a side with the area vector A, with d from the centre to that of the whole side. */
  shapeFactor(side: number, area?: Float64Array): number {
    let flux = 0;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const distance = this.faceCentres[3 * side + axis] - this.centre[axis];
      flux += distance * (area ? area[axis] : this.faceAreas[3 * side + axis]);
      squared += distance * distance;
    }
    return squared > 0 ? Math.abs(flux) / squared : 0;
  }

  /** Depth of the bottom less that of the top, on one of the four pillars [m]. */
  thickness(corner: number): number {
    return this.corners[3 * corner + 14] - this.corners[3 * corner + 2];
  }
}
