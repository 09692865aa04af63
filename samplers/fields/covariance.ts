import { gamma } from "simple-statistics";
import { bisect } from "../../src/numerics/search.js";
import { besselK } from "../../src/numerics/special.js";

export const covarianceTypes = ["exponential", "gaussian", "spherical", "matern"] as const;

/** A stationary correlation model. Exactly one of the two scales is given. */
export interface Covariance<Value = number> {
  readonly type: (typeof covarianceTypes)[number];
  /** Area under the correlation curve [m]: one for all directions, or one for each principal axis. */
  readonly integralScale?: Value | readonly Value[];
  /** Where correlation falls to e⁻³ ≈ 5 %, or to zero for the spherical model [m]. */
  readonly practicalRange?: Value | readonly Value[];
  /** Direction of the first axis, clockwise from north [rad]. Without it, the axes are x, y and z. */
  readonly azimuth?: Value;
  /** Of the first axis, below the horizontal [rad]. */
  readonly dip?: Value;
  /** The share of the variance that has no correlation at any distance. */
  readonly nugget?: Value;
  /** Matérn's ν. */
  readonly smoothness?: Value;
}

/** A correlation function of the reduced distance h, with both of its scales in units of h. */
export interface Profile {
  readonly correlation: (h: number) => number;
  readonly integralScale: number;
  readonly practicalRange: number;
}

export function profileOf({ type, smoothness = 1 }: Pick<Covariance, "type" | "smoothness">): Profile {
  switch (type) {
    case "exponential":
      return { correlation: (h) => Math.exp(-h), integralScale: 1, practicalRange: 3 };
    case "gaussian":
      return {
        correlation: (h) => Math.exp(-h * h),
        integralScale: Math.sqrt(Math.PI) / 2,
        practicalRange: Math.sqrt(3),
      };
    case "spherical":
      return { correlation: (h) => (h < 1 ? 1 - 1.5 * h + 0.5 * h ** 3 : 0), integralScale: 3 / 8, practicalRange: 1 };
    case "matern":
      return matern(smoothness);
  }
}

/** ρ(h) = 2^(1−ν) h^ν K_ν(h) / Γ(ν). */
function matern(order: number): Profile {
  // Normalising by the limit at 0 in place of Γ(ν) keeps ρ(0) = 1 to rounding, which the embedding needs.
  const tiny = 10 ** -Math.max(8, 8 / order);
  const atZero = tiny ** order * besselK(order, tiny);
  const exact = (h: number) => (h < tiny ? 1 : (h ** order * besselK(order, h)) / atZero);
  // A field needs millions of values, so they come from a cubic through a table that is even in ln h.
  const [first, perUnit] = [-12, 256];
  const table = Float64Array.from({ length: 17 * perUnit }, (_, node) => exact(Math.exp(first + node / perUnit)));
  const correlation = (h: number) => {
    const place = (Math.log(h) - first) * perUnit;
    if (place < 1) return exact(h);
    if (place >= table.length - 2) return 0;
    const node = Math.floor(place);
    const t = place - node;
    const outer = (table[node + 2] * (t + 1) - table[node - 1] * (t - 2)) * t * (t - 1);
    return outer / 6 + ((table[node] * (t - 1) - table[node + 1] * t) * (t + 1) * (t - 2)) / 2;
  };
  return {
    correlation,
    integralScale: (Math.sqrt(Math.PI) * gamma(order + 0.5)) / gamma(order),
    practicalRange: bisect((h) => exact(h) < Math.exp(-3), 0, 100),
  };
}

/** The correlation at a lag (east, north, down) [m]. */
export type Correlation = (east: number, north: number, down: number) => number;

export function correlationOf(covariance: Covariance): Correlation {
  const { azimuth = Math.PI / 2, dip = 0, nugget = 0 } = covariance;
  const profile = profileOf(covariance);
  const scales = [covariance.integralScale ?? covariance.practicalRange ?? []].flat();
  const perScale = covariance.integralScale === undefined ? profile.practicalRange : profile.integralScale;
  const [first, second, third] = [0, 1, 2].map((axis) => perScale / scales[Math.min(axis, scales.length - 1)]);
  const [sinAzimuth, cosAzimuth, sinDip, cosDip] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(dip), Math.cos(dip)];
  return (east, north, down) => {
    if (east === 0 && north === 0 && down === 0) return 1;
    const along = east * sinAzimuth + north * cosAzimuth;
    const u = (along * cosDip + down * sinDip) * first;
    const v = (north * sinAzimuth - east * cosAzimuth) * second;
    const w = (down * cosDip - along * sinDip) * third;
    return (1 - nugget) * profile.correlation(Math.sqrt(u * u + v * v + w * w));
  };
}
