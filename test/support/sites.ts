const field = (median, sigmaLn) => ({
  field: "lognormal",
  median,
  sigmaLn,
  covariance: { type: "exponential", practicalRange: ["200 m", "200 m", "10 m"] },
});

/** A small waterflood in SI-sized units, between an injector and a producer in opposite corners. */
export function wellPair(model = {}, rest = {}) {
  return {
    version: 1,
    grid: { cells: [9, 7, 4], size: ["450 m", "280 m", "20 m"] },
    model: {
      type: "two-phase",
      permeability: field("200 mD", 1),
      porosity: 0.2,
      viscosity: { injected: "1 cP", resident: "2 cP" },
      relativePermeability: { type: "corey", exponent: 2 },
      wells: [
        { name: "I", cell: [1, 1], rate: "200 m3/day" },
        { name: "P", type: "producer", cell: [9, 7], pressure: "100 bar" },
      ],
      ...model,
    },
    times: ["500 day", "2000 day"],
    method: { type: "monte-carlo", realizations: 1 },
    ...rest,
  };
}

export const day = 86400;
export const relativeGap = (found, expected) => Math.abs(found / expected - 1);
