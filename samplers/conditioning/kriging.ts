import type { CirculantEmbedding } from "../fields/embedding.js";
import type { SamplerContext } from "../sampler.js";
import { Cholesky, rowStart } from "./cholesky.js";
import { type Pools, poolByPlace } from "./pooling.js";

/** The factor of this many data takes 100 MB on each thread. */
export const mostDataCells = 5000;

/** Covariances carry rounding of 1e-15, so a conditional variance below this has too few digits left. */
const leastPivot = 1e-10;
/** How far kriging may miss a datum, and how far a field may swing beyond all data [standard deviations]. */
const worstMiss = 1e-5;
const worstOvershoot = 7;

const roughen = "Add a nugget such as 0.01 to the covariance, shorten its range, or choose a rougher type.";

/**
 * Conditions a Gaussian field Y of unit variance on data y by simple kriging of its residuals (Journel and Huijbregts,
 * 1978):  Y + C·(C_dd + E)⁻¹·(y + ε − Y_d),  where E holds the error variances and ε ~ N(0, E).
 * The cells-by-data matrix C is never formed, since the embedding applies it as a convolution.
 */
export class Kriging {
  /** The data by lattice node; small cells may share one. */
  readonly sites: Pools;
  private readonly isExact: boolean;
  private kept?: { embedding: CirculantEmbedding; errorScale: number; factor: Cholesky };

  /**
   * @param cells Each at most once.
   * @param variances Of the measurement errors, before `errorScale` applies.
   */
  constructor(
    private readonly cells: Int32Array,
    private readonly variances: Float64Array,
    private readonly context: SamplerContext,
  ) {
    const { nodeOfCell } = context.lattice;
    this.sites = poolByPlace(nodeOfCell ? cells.map((cell) => nodeOfCell[cell]) : cells, variances);
    this.isExact = this.sites.variances.every((variance) => variance === 0);
  }

  /** Of C_dd + E. It is kept for as long as the covariance and the errors stay the same. */
  factorFor(embedding: CirculantEmbedding, errorScale: number): Cholesky {
    const { kept, sites } = this;
    if (kept?.embedding === embedding && (this.isExact || kept.errorScale === errorScale)) return kept.factor;
    const lower = embedding.covarianceAmong(sites.places);
    for (const [site, variance] of sites.variances.entries())
      lower[rowStart(site) + site] += variance * errorScale ** 2;
    const factor = Cholesky.of(lower, sites.places.length, leastPivot);
    if (!factor) throw this.tooSmooth("the kriging system is singular");
    this.kept = { embedding, errorScale, factor };
    return factor;
  }

  /**
   * Changes `field`, a realization from `embedding`, into a conditional one.
   * @param targets The data on the field's scale, one for each of the cells.
   * @param errorScale Takes the errors' standard deviations to the scale of the embedding's own fields.
   * @param share The factor by which one of those enters `field`, whose other part is taken as known.
   */
  condition(
    field: Float64Array,
    embedding: CirculantEmbedding,
    targets: Float64Array,
    errorScale: number,
    index: number,
    share = 1,
  ): void {
    const { cells, sites, context } = this;
    const factor = this.factorFor(embedding, errorScale);
    const errors = sites.variances.map((variance) => variance * errorScale ** 2);
    const noise = new Float64Array(errors.length);
    if (!this.isExact) context.draws.fill(`${context.path}.condition`, index, noise);
    const residuals = sites
      .mean(targets.map((target, datum) => target - field[cells[datum]]))
      .map((residual, site) => residual + share * Math.sqrt(errors[site]) * noise[site]);
    const weights = factor.solve(residuals);
    const correction = embedding.convolve(sites.places, weights);
    const misses = residuals.map(
      (residual, site) => correction[2 * sites.places[site]] + errors[site] * weights[site] - residual,
    );
    if (!(largest(misses) <= worstMiss)) throw this.tooSmooth("the kriging system cannot be solved accurately");

    const { nodeOfCell, active } = context.lattice;
    let [before, after] = [largest(targets), 0];
    for (let cell = 0; cell < field.length; cell++) {
      if (!active[cell]) continue;
      before = Math.max(before, Math.abs(field[cell]));
      field[cell] += correction[2 * (nodeOfCell ? nodeOfCell[cell] : cell)];
      after = Math.max(after, Math.abs(field[cell]));
    }
    if (after > before + worstOvershoot)
      throw this.tooSmooth(`to pass through them, the field swings to ${after.toPrecision(2)} standard deviations`);
    // This removes rounding, and gives cells that share a node their own data.
    for (const [datum, cell] of cells.entries()) if (this.variances[datum] === 0) field[cell] = targets[datum];
  }

  /** Whether the model could have produced the data: yᵀ(C_dd + E)⁻¹y is χ² with mean n, and four times that is not. */
  isPlausible(embedding: CirculantEmbedding, targets: Float64Array, errorScale: number): boolean {
    const white = this.factorFor(embedding, errorScale).whiten(this.sites.mean(targets));
    return white.reduce((sum, z) => sum + z * z, 0) < 4 * white.length + 25;
  }

  private tooSmooth(symptom: string): RangeError {
    return new RangeError(`${this.context.path}.covariance is too smooth for the data: ${symptom}. ${roughen}`);
  }
}

function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
