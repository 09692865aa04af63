export const year = 365.25 * 86400;

/** A uniform, flat aquifer with a mobility ratio of 6, on a grid of square cells that spans the given ranges [m]. */
export function aquifer([west, east], [south, north], spacing, model = {}, rest = {}) {
  const cells = [Math.round((east - west) / spacing), Math.round((north - south) / spacing)];
  return {
    version: 1,
    grid: { cells, size: [`${east - west} m`, `${north - south} m`], origin: [`${west} m`, `${south} m`] },
    model: {
      type: "vertical-equilibrium",
      permeability: "2e-13 m2",
      porosity: 0.2,
      thickness: "50 m",
      caprockDepth: "1500 m",
      residualSaturation: { injected: 0.2, resident: 0.3 },
      relativePermeability: { injected: 0.6, resident: 0.4 },
      viscosity: { injected: "6e-5 Pa s", resident: "6e-4 Pa s" },
      density: { injected: "700 kg/m3", resident: "1000 kg/m3" },
      wells: [{ name: "I", at: [0, 0], rate: "0.5 Mt/yr", until: "20 yr" }],
      ...model,
    },
    times: ["20 yr"],
    method: { type: "monte-carlo", realizations: 1 },
    ...rest,
  };
}

/** The centre of each cell of such a workflow's grid [m]. */
export function centresOf({ grid: { cells, size, origin } }) {
  const along = (axis, index) =>
    Number.parseFloat(origin[axis]) + ((index + 0.5) * Number.parseFloat(size[axis])) / cells[axis];
  return Array.from({ length: cells[0] * cells[1] }, (_, cell) => [
    along(0, cell % cells[0]),
    along(1, Math.floor(cell / cells[0])),
  ]);
}

/** The workflow with maps that are functions of x and y, in metres. */
export function withMaps(workflow, maps) {
  const arrays = Object.entries(maps).map(([key, of]) => [
    key,
    { values: centresOf(workflow).map(([x, y]) => of(x, y)), unit: "m" },
  ]);
  return { ...workflow, model: { ...workflow.model, ...Object.fromEntries(arrays) } };
}

/** A dome on a slope, with the well at the origin shared by the four cells round it. */
export function slopeAndDome(spacing) {
  const wells = [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ].map((at) => ({ name: `I${at}`, at: at.map((side) => `${side} m`), rate: "0.125 Mt/yr", until: "20 yr" }));
  const workflow = aquifer([-4000, 8000], [-4000, 4000], spacing, { wells }, { times: ["20 yr", "300 yr"] });
  return withMaps(workflow, {
    caprockDepth: (x, y) => 1500 - 0.01 * x - 20 * Math.exp(-((x - 2500) ** 2 + y * y) / (2 * 700 ** 2)),
  });
}
