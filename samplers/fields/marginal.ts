import type { CellInput, NumberInput, Realized } from "../sampler.js";
import { type Histogram, valueAtScore } from "./histogram.js";

/** How a standard Gaussian field Y becomes the property. */
export type Marginal =
  /** mean + std·Y */
  | { readonly field: "gaussian"; readonly mean: CellInput; readonly std: NumberInput }
  /** median·exp(sigmaLn·Y) */
  | { readonly field: "lognormal"; readonly median: CellInput; readonly sigmaLn: NumberInput }
  /** The histogram's value of the same rank as Y. */
  | { readonly field: "normal-score"; readonly histogram: Histogram };

/** Writes the property that belongs to `standard` into `values`. */
export function applyMarginal(marginal: Realized<Marginal>, standard: Float64Array, values: Float64Array): void {
  if (marginal.field === "gaussian") {
    const { mean, std } = marginal;
    for (let cell = 0; cell < values.length; cell++) values[cell] = mean[cell] + std * standard[cell];
  } else if (marginal.field === "lognormal") {
    const { median, sigmaLn } = marginal;
    for (let cell = 0; cell < values.length; cell++) values[cell] = median[cell] * Math.exp(sigmaLn * standard[cell]);
  } else {
    for (let cell = 0; cell < values.length; cell++) values[cell] = valueAtScore(marginal.histogram, standard[cell]);
  }
}

/** The property's Gaussian quantity (its value, its logarithm or its normal score) is centre + spread·Y. */
export function gaussianScaleOf(marginal: Realized<Marginal>): { centre(cell: number): number; spread: number } {
  switch (marginal.field) {
    case "gaussian":
      return { centre: (cell) => marginal.mean[cell], spread: marginal.std };
    case "lognormal":
      return { centre: (cell) => Math.log(marginal.median[cell]), spread: marginal.sigmaLn };
    case "normal-score":
      return { centre: () => 0, spread: 1 };
  }
}
