/**
 * A corner-point grid from two functions: `pillar(i, j, depth)` gives x and y, and `depth(node, cell)` gives the depth
 * of the node [i, j, k] as the cell [i, j, k] sees it, so that the two sides of a fault can differ.
 */
export function buildGrid(shape, pillar, depth) {
  const [nx, ny, nz] = shape;
  const coord = [];
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) coord.push(...pillar(i, j, 0), 0, ...pillar(i, j, 100), 100);
  }
  const zcorn = new Float64Array(8 * nx * ny * nz).map((_, at) => {
    const halves = [at % (2 * nx), Math.floor(at / (2 * nx)) % (2 * ny), Math.floor(at / (4 * nx * ny))];
    return depth(
      halves.map((half) => (half + 1) >> 1),
      halves.map((half) => half >> 1),
    );
  });
  return { shape, coord: Float64Array.from(coord), zcorn, active: new Uint8Array(nx * ny * nz).fill(1) };
}

/** Boxes of 50 × 30 × 10 m, turned about the origin by `angle`; `mirror` -1 makes j run the other way. */
export function boxGrid(shape, { angle = 0, mirror = 1, depth = ([, , k], _cell) => 10 * k } = {}) {
  return buildGrid(shape, (i, j) => turn([50 * i, 30 * j], { angle, mirror }), depth);
}

export function turn([x, y, ...rest], { angle = 0, mirror = 1 }) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - mirror * y * sin, x * sin + mirror * y * cos, ...rest];
}

/** Leaning, fanning pillars and warped layers, cut by a scissor fault across i and a plain one across j. */
export function ruggedGrid(shape = [5, 4, 3], lean = 1) {
  return buildGrid(
    shape,
    (i, j, z) => [
      50 * i + 6 * Math.sin(2 * j + i) + lean * z * (0.2 + 0.03 * Math.sin(i + j)),
      30 * j + 4 * Math.cos(3 * i + j) + lean * z * 0.04 * Math.cos(i),
    ],
    ([i, j, k], cell) =>
      20 +
      k * (10 + Math.sin(i * j)) +
      3 * Math.sin(i + 2 * j) +
      (cell[0] >= 2 ? 9 * j - 14 : 0) +
      (cell[1] >= 3 ? 6 : 0),
  );
}
