import { co2Critical, co2MolarMass } from "./co2.js";
import { stableRoot } from "./cubic.js";
import { requireValid, type Validity } from "./range.js";

export interface Substance {
  /** [K] */
  readonly criticalTemperature: number;
  /** [Pa] */
  readonly criticalPressure: number;
  readonly acentricFactor: number;
  /** [kg/mol] */
  readonly molarMass: number;
}

export const substances = {
  methane: { criticalTemperature: 190.564, criticalPressure: 4.5992e6, acentricFactor: 0.01142, molarMass: 0.0160428 },
  nitrogen: { criticalTemperature: 126.192, criticalPressure: 3.3958e6, acentricFactor: 0.0372, molarMass: 0.02801348 },
  co2: {
    criticalTemperature: co2Critical.temperature,
    criticalPressure: co2Critical.pressure,
    acentricFactor: 0.22394,
    molarMass: co2MolarMass,
  },
} as const satisfies Record<string, Substance>;

/** The equation has no limits of its own. These span the subsurface, and keep all three substances fluid. */
const validity: Validity = { correlation: "the Peng-Robinson density", temperature: [250, 700], pressure: [0, 100e6] };

/** [J/(mol K)] */
const gasConstant = 8.314472;

/**
 * [kg/m³] at a pressure [Pa] and temperature [K], from Z³ − (1 − B)Z² + (A − 2B − 3B²)Z − B(A − B − B²) = 0
 * (Peng and Robinson, 1976).
 * @throws OutOfRange
 */
export function pengRobinsonDensity(substance: Substance, pressure: number, temperature: number): number {
  requireValid(validity, { pressure, temperature });
  const { criticalTemperature, criticalPressure, acentricFactor, molarMass } = substance;
  const [p, t] = [pressure / criticalPressure, temperature / criticalTemperature];
  const kappa = 0.37464 + 1.54226 * acentricFactor - 0.26992 * acentricFactor ** 2;
  const a = (0.45724 * (1 + kappa * (1 - Math.sqrt(t))) ** 2 * p) / (t * t);
  const b = (0.0778 * p) / t;
  const lnFugacity = (z: number) =>
    z -
    1 -
    Math.log(z - b) -
    (a / (2 * Math.SQRT2 * b)) * Math.log((z + (1 + Math.SQRT2) * b) / (z + (1 - Math.SQRT2) * b));
  const z = stableRoot(b - 1, a - 2 * b - 3 * b * b, -b * (a - b - b * b), b, lnFugacity);
  return (pressure * molarMass) / (z * gasConstant * temperature);
}
