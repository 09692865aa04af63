/**
 * The stable state of a cubic equation of state: among the real roots of z³ + a·z² + b·z + c above `floor`, the one with
 * the least `fugacity`.
 */
export function stableRoot(a: number, b: number, c: number, floor: number, fugacity: (z: number) => number): number {
  return realRoots(a, b, c)
    .filter((root) => root > floor)
    .reduce((best, root) => (fugacity(root) < fugacity(best) ? root : best));
}

/** By Viète's cosines where there are three, and Cardano's formula where there is one. */
function realRoots(a: number, b: number, c: number): number[] {
  const q = (a * a - 3 * b) / 9;
  const r = (2 * a ** 3 - 9 * a * b + 27 * c) / 54;
  if (r * r < q ** 3) {
    const angle = Math.acos(r / Math.sqrt(q ** 3));
    return [0, 1, 2].map((turn) => -2 * Math.sqrt(q) * Math.cos((angle + 2 * Math.PI * turn) / 3) - a / 3);
  }
  // The sign is chosen so that the two parts add and no digits cancel.
  const part = (r > 0 ? -1 : 1) * Math.cbrt(Math.abs(r) + Math.sqrt(r * r - q ** 3));
  return [part + (part === 0 ? 0 : q / part) - a / 3];
}
