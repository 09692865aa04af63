import { fillNormal } from "../src/numerics/random.js";

/**
 * The only source of chance. Every generated input is a function of these standard normal draws, and a draw depends on
 * nothing but the input's path and the index, so another input, method or worker count leaves a realization as it was.
 */
export interface Draws {
  /** The one draw behind a number. */
  normal(path: string, index: number): number;
  /** The white noise behind a field. */
  fill(path: string, index: number, target: Float64Array): void;
}

export function randomDraws(seed: number): Draws {
  const single = new Float64Array(1);
  const fill = (path: string, index: number, target: Float64Array) => fillNormal(`${index}/${seed}/${path}`, target);
  return {
    fill,
    normal(path, index) {
      fill(path, index, single);
      return single[0];
    },
  };
}

/** Puts every input at its median. */
export const medianDraws: Draws = {
  normal: () => 0,
  fill: (_path, _index, target) => void target.fill(0),
};
