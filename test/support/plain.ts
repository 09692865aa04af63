// The textbook algorithms on a plane grid, written for clarity and sharing no code with the product.

/**
 * Two-point pressure by banded Cholesky. `openings` are { cell, side, pressure }, with sides west, east, south, north = 0..3.
 * @returns Fluxes along +x on (nx + 1) x ny faces and along +y on nx x (ny + 1), for a thickness of 1.
 */
export function plainFlow({ nx, ny, dx, dy }, mobility, openings) {
  const cells = nx * ny;
  const band = Array.from({ length: cells }, () => new Float64Array(nx + 1));
  const pressure = new Float64Array(cells);
  const between = (a, b, shape) => (2 * shape) / (1 / mobility[a] + 1 / mobility[b]);
  const toOutside = ({ cell, side }) => 2 * mobility[cell] * (side < 2 ? dy / dx : dx / dy);
  const couple = (a, b, shape) => {
    band[a][0] += between(a, b, shape);
    band[b][0] += between(a, b, shape);
    band[a][b - a] -= between(a, b, shape);
  };
  for (let cell = 0; cell < cells; cell++) {
    if (cell % nx < nx - 1) couple(cell, cell + 1, dy / dx);
    if (cell + nx < cells) couple(cell, cell + nx, dx / dy);
  }
  for (const opening of openings) {
    band[opening.cell][0] += toOutside(opening);
    pressure[opening.cell] += toOutside(opening) * opening.pressure;
  }
  for (let row = 0; row < cells; row++) {
    const pivot = band[row];
    for (let below = 1; below <= nx && row + below < cells; below++) {
      const factor = pivot[below] / pivot[0];
      const target = band[row + below];
      for (let column = below; column <= nx; column++) target[column - below] -= factor * pivot[column];
      pressure[row + below] -= factor * pressure[row];
    }
  }
  for (let row = cells - 1; row >= 0; row--) {
    for (let after = 1; after <= nx && row + after < cells; after++)
      pressure[row] -= band[row][after] * pressure[row + after];
    pressure[row] /= band[row][0];
  }
  // Each cell's flux through its west, east, south and north side.
  const sides = Array.from({ length: cells }, () => [0, 0, 0, 0]);
  for (let cell = 0; cell < cells; cell++) {
    if (cell % nx < nx - 1)
      sides[cell][1] = sides[cell + 1][0] = between(cell, cell + 1, dy / dx) * (pressure[cell] - pressure[cell + 1]);
    if (cell + nx < cells)
      sides[cell][3] = sides[cell + nx][2] = between(cell, cell + nx, dx / dy) * (pressure[cell] - pressure[cell + nx]);
  }
  let rate = 0;
  for (const opening of openings) {
    const inflow = toOutside(opening) * (opening.pressure - pressure[opening.cell]);
    sides[opening.cell][opening.side] = opening.side % 2 ? -inflow : inflow;
    rate += Math.max(0, inflow);
  }
  return { pressure, sides, rate };
}

/** Pollock's method backwards from every cell centre. */
export function plainTimeOfFlight({ nx, ny }, sides, poreVolume) {
  const exitTime = (low, high, x) => {
    const speed = low + (high - low) * x;
    const exit = speed > 0 ? high : low;
    if (speed * exit <= 0) return Infinity;
    const distance = speed > 0 ? 1 - x : -x;
    return high === low ? distance / speed : Math.log1p(((high - low) * distance) / speed) / (high - low);
  };
  const moved = (low, high, x, time) =>
    x + (low + (high - low) * x) * (high === low ? time : Math.expm1((high - low) * time) / (high - low));
  return Float64Array.from(sides, (_, start) => {
    let [i, j, x, y, total] = [start % nx, Math.floor(start / nx), 0.5, 0.5, 0];
    while (i >= 0 && j >= 0 && i < nx && j < ny) {
      const [west, east, south, north] = sides[i + nx * j];
      const alongX = exitTime(-west, -east, x);
      const alongY = exitTime(-south, -north, y);
      total += Math.min(alongX, alongY) * poreVolume[i + nx * j];
      if (total === Infinity) break;
      if (alongX < alongY) {
        const isEast = west + (east - west) * x < 0;
        y = moved(-south, -north, y, alongX);
        i += isEast ? 1 : -1;
        x = isEast ? 0 : 1;
      } else {
        const isNorth = south + (north - south) * y < 0;
        x = moved(-west, -east, x, alongY);
        j += isNorth ? 1 : -1;
        y = isNorth ? 0 : 1;
      }
    }
    return total;
  });
}

/** Explicit upwind transport with one time step for all cells. Changes `saturation` in place. */
export function plainTransport({ nx, ny }, sides, poreVolume, fractionalFlow, steepest, saturation, duration) {
  const turnover = Math.max(
    ...sides.map((flux, cell) => flux.reduce((sum, value) => sum + Math.abs(value), 0) / 2 / poreVolume[cell]),
  );
  const steps = Math.ceil(duration * turnover * steepest);
  for (let step = 0; step < steps; step++) {
    const share = saturation.map(fractionalFlow);
    sides.forEach(([west, east, south, north], cell) => {
      const [i, j] = [cell % nx, Math.floor(cell / nx)];
      const gain = (inflow, isInside, neighbour) =>
        inflow > 0 ? inflow * ((isInside ? share[neighbour] : 1) - share[cell]) : 0;
      const total =
        gain(west, i > 0, cell - 1) +
        gain(-east, i < nx - 1, cell + 1) +
        gain(south, j > 0, cell - nx) +
        gain(-north, j < ny - 1, cell + nx);
      saturation[cell] += (total * duration) / steps / poreVolume[cell];
    });
  }
}

/** The same plane problem as a realization of `two-phase` with pressure boundaries. */
export function plainProblem({ study: { grid }, inputs, kept }) {
  const [nx, ny] = grid.shape;
  const plane = { nx, ny, dx: grid.edges[0][1], dy: grid.edges[1][1] };
  const openings = kept
    .get("reservoir")
    .ports.connections.map(({ cell, side, port }) => ({ cell, side, pressure: inputs.boundaries[port].pressure }));
  return { plane, openings, poreVolume: inputs.porosity.map((porosity) => porosity * plane.dx * plane.dy) };
}
