import { FourierTransform, fourierLength } from "../../src/numerics/fourier/fft.js";
import type { Lattice } from "../sampler.js";
import type { Correlation } from "./covariance.js";

/** Negative eigenvalues below this share of the variance are rounding. */
const rounding = 1e-9;
/** Once padding has made the field this many times dearer, a covariance error of `tolerable` is accepted, and reported. */
const cheapGrowth = 4;
const tolerable = 1e-4;
const mostPoints = 2 ** 22;

/** Transforms by their lengths. Fields of one size share their buffers, and an uncertain range does not allocate anew. */
const transforms = new Map<string, FourierTransform>();

function transformFor(lengths: readonly number[]): FourierTransform {
  const transform = transforms.get(String(lengths)) ?? new FourierTransform(lengths);
  transforms.delete(String(lengths));
  transforms.set(String(lengths), transform);
  if (transforms.size > 4) transforms.delete([...transforms.keys()][0]);
  return transform;
}

/**
 * Exact stationary Gaussian fields by circulant embedding (Dietrich and Newsam, 1997). The covariance is wrapped onto a
 * torus at least twice as large as the lattice, where the FFT diagonalises it. The torus grows until no eigenvalue is
 * negative; those that remain are clipped.
 */
export class CirculantEmbedding {
  /** The negative eigenvalues' share of the variance. Twice this bounds the error of any correlation. */
  readonly clipped: number;
  readonly lengths: readonly number[];
  private readonly amplitude: Float64Array;
  private readonly transform: FourierTransform;

  constructor(
    private readonly lattice: Pick<Lattice, "shape" | "steps">,
    correlation: Correlation,
  ) {
    // 2n − 1 points keep the half-period lag, whose sign is ambiguous for a rotated covariance, out of the lattice.
    let lengths = lattice.shape.map((count) => fourierLength(2 * count - 1));
    const pointsOf = (of: number[]) => of[0] * of[1] * of[2];
    const least = pointsOf(lengths);
    for (;;) {
      const transform = transformFor(lengths);
      const wrapped = this.wrap(transform, correlation);
      const spectrum = transform.transform();
      const points = pointsOf(lengths);
      let negative = 0;
      for (let point = 0; point < points; point++) negative += Math.max(0, -spectrum[2 * point]) / points;

      const axis = wrapped.indexOf(Math.max(...wrapped));
      const padded = lengths.with(axis, fourierLength(Math.ceil(1.3 * lengths[axis])));
      const isGood = negative <= (points < cheapGrowth * least ? rounding : tolerable);
      if (!isGood && pointsOf(padded) <= Math.max(mostPoints, 2 * least)) {
        lengths = padded;
        continue;
      }
      this.clipped = negative > rounding ? negative : 0;
      this.lengths = lengths;
      this.transform = transform;
      // Clipping adds variance, which the last factor takes back.
      this.amplitude = new Float64Array(points);
      for (let point = 0; point < points; point++) {
        this.amplitude[point] = Math.sqrt(Math.max(0, spectrum[2 * point]) / points / (1 + negative));
      }
      return;
    }
  }

  /**
   * Two independent fields of unit variance from one transform.
   * @param fillNoise Fills its argument with standard normal numbers.
   * @returns An array that starts with both fields, interleaved. It is valid until the next use of any embedding.
   */
  simulatePair(fillNoise: (target: Float64Array) => void): Float64Array {
    const { amplitude } = this;
    const { input } = this.transform;
    fillNoise(input);
    for (let point = 0; point < amplitude.length; point++) {
      input[2 * point] *= amplitude[point];
      input[2 * point + 1] *= amplitude[point];
    }
    return this.transform.transform(this.lattice.shape);
  }

  /**
   * The covariances between lattice nodes, as a lower triangle, row after row. They are those of the simulated fields,
   * clipping included, so that kriging with them agrees with `convolve` to rounding.
   */
  covarianceAmong(nodes: Int32Array): Float64Array {
    const { amplitude } = this;
    const { input } = this.transform;
    for (let point = 0; point < amplitude.length; point++) {
      input[2 * point] = amplitude[point] ** 2;
      input[2 * point + 1] = 0;
    }
    const byLag = this.transform.transform();
    const [along, across, down] = this.lengths;
    const [i, j, k] = this.positionsOf(nodes);
    const wrap = (lag: number, length: number) => (lag < 0 ? lag + length : lag);
    const lower = new Float64Array((nodes.length * (nodes.length + 1)) / 2);
    for (let row = 0, entry = 0; row < nodes.length; row++) {
      for (let column = 0; column <= row; column++) {
        const line = wrap(j[row] - j[column], across) + across * wrap(k[row] - k[column], down);
        lower[entry++] = byLag[2 * (wrap(i[row] - i[column], along) + along * line)];
      }
    }
    return lower;
  }

  /**
   * Σ weights[d]·C(x − nodes[d]) at every node x of the lattice, in two transforms however many terms there are.
   * @returns An array with the sum for node x at 2x. It is valid until the next use of any embedding.
   */
  convolve(nodes: Int32Array, weights: Float64Array): Float64Array {
    const { amplitude } = this;
    const { input } = this.transform;
    const [along, across] = this.lengths;
    const [i, j, k] = this.positionsOf(nodes);
    input.fill(0);
    for (const [term, weight] of weights.entries())
      input[2 * (i[term] + along * (j[term] + across * k[term]))] += weight;
    const spectrum = this.transform.transform();
    // The result is real, so the forward transform of the conjugate serves as the inverse.
    for (let point = 0; point < amplitude.length; point++) {
      const eigenvalue = amplitude[point] * amplitude[point];
      input[2 * point] = spectrum[2 * point] * eigenvalue;
      input[2 * point + 1] = -spectrum[2 * point + 1] * eigenvalue;
    }
    return this.transform.transform(this.lattice.shape);
  }

  private positionsOf(nodes: Int32Array): Int32Array[] {
    const { shape } = this.lattice;
    const strides = [1, shape[0], shape[0] * shape[1]];
    return strides.map((stride, axis) => nodes.map((node) => Math.floor(node / stride) % shape[axis]));
  }

  /** Writes the wrapped correlation. @returns For each axis, the largest correlation where the torus closes. */
  private wrap({ input, lengths }: FourierTransform, correlation: Correlation): number[] {
    const [a, b, c] = this.lattice.steps;
    const [halfI, halfJ, halfK] = lengths.map((length) => length >> 1);
    const wrapped = [-1, -1, -1];
    let at = 0;
    for (let layer = 0; layer < lengths[2]; layer++) {
      const k = layer > halfK ? layer - lengths[2] : layer;
      for (let row = 0; row < lengths[1]; row++) {
        const j = row > halfJ ? row - lengths[1] : row;
        for (let column = 0; column < lengths[0]; column++) {
          const i = column > halfI ? column - lengths[0] : column;
          const value = correlation(
            i * a[0] + j * b[0] + k * c[0],
            i * a[1] + j * b[1] + k * c[1],
            i * a[2] + j * b[2] + k * c[2],
          );
          input[at++] = value;
          input[at++] = 0;
          if (i === halfI && i > 0) wrapped[0] = Math.max(wrapped[0], value);
          if (j === halfJ && j > 0) wrapped[1] = Math.max(wrapped[1], value);
          if (k === halfK && k > 0) wrapped[2] = Math.max(wrapped[2], value);
        }
      }
    }
    return wrapped;
  }
}
