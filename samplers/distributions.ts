import { betaCdf, betaQuantile, normalCdf, normalQuantile } from "../src/numerics/special.js";

/** The law of an uncertain number, in SI. */
export type Distribution =
  | { readonly distribution: "uniform" | "log-uniform"; readonly min: number; readonly max: number }
  | { readonly distribution: "normal"; readonly mean: number; readonly std: number }
  | { readonly distribution: "lognormal"; readonly median: number; readonly sigmaLn: number }
  | { readonly distribution: "triangular"; readonly min: number; readonly mode: number; readonly max: number }
  | {
      readonly distribution: "beta";
      readonly alpha: number;
      readonly beta: number;
      readonly min: number;
      readonly max: number;
    }
  | { readonly distribution: "truncated"; readonly of: Distribution; readonly min: number; readonly max: number }
  /** Values rise, and probabilities sum to 1. */
  | {
      readonly distribution: "discrete";
      readonly values: readonly number[];
      readonly probabilities: readonly number[];
    };

/** The value with the same rank as the standard normal number z. */
export function fromNormal(law: Distribution, z: number): number {
  if (law.distribution === "normal") return law.mean + law.std * z;
  if (law.distribution === "lognormal") return law.median * Math.exp(law.sigmaLn * z);
  return quantileOf(law, normalCdf(z));
}

export function quantileOf(law: Distribution, level: number): number {
  switch (law.distribution) {
    case "normal":
    case "lognormal":
      return fromNormal(law, normalQuantile(level));
    case "uniform":
      return law.min + level * (law.max - law.min);
    case "log-uniform":
      return law.min * (law.max / law.min) ** level;
    case "triangular": {
      const { min, mode, max } = law;
      return level * (max - min) < mode - min
        ? min + Math.sqrt(level * (max - min) * (mode - min))
        : max - Math.sqrt((1 - level) * (max - min) * (max - mode));
    }
    case "beta":
      return law.min + betaQuantile(level, law.alpha, law.beta) * (law.max - law.min);
    case "truncated": {
      const [low, high] = [probabilityAtMost(law.of, law.min), probabilityAtMost(law.of, law.max)];
      return Math.min(law.max, Math.max(law.min, quantileOf(law.of, low + level * (high - low))));
    }
    case "discrete": {
      let sum = 0;
      const index = law.probabilities.findIndex((probability) => {
        sum += probability;
        return sum >= level;
      });
      return law.values.at(index) ?? Number.NaN;
    }
  }
}

export function probabilityAtMost(law: Distribution, value: number): number {
  if ("min" in law && (value <= law.min || value >= law.max)) return value >= law.max ? 1 : 0;
  switch (law.distribution) {
    case "normal":
      return normalCdf((value - law.mean) / law.std);
    case "lognormal":
      return value > 0 ? normalCdf(Math.log(value / law.median) / law.sigmaLn) : 0;
    case "uniform":
      return (value - law.min) / (law.max - law.min);
    case "log-uniform":
      return Math.log(value / law.min) / Math.log(law.max / law.min);
    case "triangular": {
      const { min, mode, max } = law;
      return value < mode
        ? (value - min) ** 2 / ((max - min) * (mode - min))
        : 1 - (max - value) ** 2 / ((max - min) * (max - mode));
    }
    case "beta":
      return betaCdf((value - law.min) / (law.max - law.min), law.alpha, law.beta);
    case "truncated": {
      const low = probabilityAtMost(law.of, law.min);
      return (probabilityAtMost(law.of, value) - low) / (probabilityAtMost(law.of, law.max) - low);
    }
    case "discrete":
      return law.probabilities.reduce(
        (sum, probability, index) => sum + (law.values[index] <= value ? probability : 0),
        0,
      );
  }
}
