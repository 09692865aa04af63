// The studies that are measured, besides the bundled ones.
import { join } from "node:path";

export function fiveSpot(cells) {
  const [near, far] = [
    [0, 1 / 64],
    [63 / 64, 1],
  ];
  return {
    "grid.cells": [cells, cells],
    "model.boundaries.injector.box": { x: near, y: near },
    "model.boundaries.producer.box": { x: far, y: far },
  };
}

/** SPE10 model 2 (Christie and Blunt, 2001) with its five wells and a uniform porosity. */
export function wholeSpe10(data) {
  const corners = [
    [1, 1],
    [60, 1],
    [60, 220],
    [1, 220],
  ];
  return {
    version: 1,
    dataFolder: join(data, "spe10-model2"),
    grid: { cells: [60, 220, 85], size: ["1200 ft", "2200 ft", "170 ft"] },
    model: {
      type: "two-phase",
      permeability: { file: "PERMX.GRDECL" },
      permeabilityZ: { file: "PERMZ.GRDECL.gz" },
      porosity: 0.2,
      viscosity: { injected: "0.3 cP", resident: "3 cP" },
      relativePermeability: { type: "corey", exponent: 2 },
      wells: [
        { name: "INJ", cell: [30, 110], rate: "5000 rb/day" },
        ...corners.map((cell, place) => ({ name: `P${place + 1}`, type: "producer", cell, pressure: "4000 psi" })),
      ],
      timeOfFlight: "upwind",
    },
    times: ["2000 day"],
    method: { type: "frost", realizations: 1 },
  };
}

/** 10 Mt injected below a dome on a slope, and followed for 300 years in 120 x 80 cells. */
export function slopeAndDome() {
  const depths = Array.from({ length: 9600 }, (_, cell) => {
    const [x, y] = [100 * (cell % 120) - 3950, 100 * Math.floor(cell / 120) - 3950];
    return Number((1500 - 0.01 * x - 20 * Math.exp(-((x - 2500) ** 2 + y * y) / (2 * 700 ** 2))).toFixed(3));
  });
  const middle = [
    [40, 40],
    [41, 40],
    [40, 41],
    [41, 41],
  ];
  return {
    version: 1,
    grid: { cells: [120, 80], size: ["12 km", "8 km"], thickness: "50 m" },
    model: {
      type: "vertical-equilibrium",
      permeability: "2e-13 m2",
      porosity: 0.2,
      caprockDepth: { values: depths, unit: "m" },
      residualSaturation: { injected: 0.2, resident: 0.3 },
      relativePermeability: { injected: 0.6, resident: 0.4 },
      viscosity: { injected: "6e-5 Pa s", resident: "6e-4 Pa s" },
      density: { injected: "700 kg/m3", resident: "1000 kg/m3" },
      wells: middle.map((cell, place) => ({ name: `I${place}`, cell, rate: "0.125 Mt/yr", until: "20 yr" })),
    },
    times: ["20 yr", "300 yr"],
    method: { type: "monte-carlo", realizations: 1 },
  };
}

/** A flood across the faults of the Reek box grid, in 21 x 23 x 14 cells. */
export function faultedFlood(data) {
  const file = join(data, "formats", "grdecl", "reek_box_grid_w_props.grdecl");
  const covariance = { type: "spherical", practicalRange: ["1500 m", "400 m", "10 m"], azimuth: "45 deg" };
  return {
    version: 1,
    grid: { file },
    model: {
      type: "two-phase",
      permeability: { field: "lognormal", median: "300 mD", sigmaLn: 1, covariance },
      permeabilityZ: { ratio: 0.1 },
      porosity: { file, property: "PORO" },
      viscosity: { injected: "1 cP", resident: "1.5 cP" },
      relativePermeability: { type: "corey", exponent: 2 },
      wells: [
        { name: "I", cell: [5, 5], rate: "4000 m3/day" },
        { name: "P", type: "producer", cell: [18, 20], pressure: "200 bar" },
      ],
    },
    times: ["15 yr"],
    method: { type: "frost", realizations: 50 },
  };
}
