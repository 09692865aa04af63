// NaCl brine (Batzle and Wang, 1992). Arguments are in Pa, K and mass fraction; the fits are in MPa and °C.
import { co2MolarMass } from "./co2.js";
import { icePoint, requireValid, type Validity } from "./range.js";

/** The NaCl mass fraction at which cool brine is about saturated. */
export const mostSalinity = 0.26;
/** [kg/mol] */
const saltMolarMass = 0.05844;

export const brineValidity = {
  correlation: "the brine density of Batzle and Wang",
  temperature: [icePoint + 20, icePoint + 350],
  pressure: [5e6, 100e6],
  salinity: [0, mostSalinity],
} as const satisfies Validity;

const viscosityValidity: Validity = {
  correlation: "the brine viscosity of Batzle and Wang",
  temperature: [icePoint + 20, icePoint + 250],
  salinity: [0, mostSalinity],
};

/** Moles of NaCl for each kg of water. */
export function molalityOf(salinity: number): number {
  return salinity / (saltMolarMass * (1 - salinity));
}

/** The fit of density [kg/m³], arranged as c0 + c1·P + c2·P² with P in MPa. */
function densityPolynomial(temperature: number, s: number): [number, number, number] {
  const t = temperature - icePoint;
  return [
    1000 + 1e-3 * t * (-80 + t * (-3.3 + 0.00175 * t)) + s * (668 + 440 * s + 1e-3 * t * (80 + 3 * t - 3300 * s)),
    1e-3 * (489 + t * (-2 + t * (0.016 - 1.3e-5 * t)) + s * (300 - 2400 * s + t * (47 * s - 13))),
    -1e-3 * (0.333 + 0.002 * t),
  ];
}

/** [kg/m³] @throws OutOfRange */
export function brineDensity(pressure: number, temperature: number, salinity: number): number {
  requireValid(brineValidity, { pressure, temperature, salinity });
  const [constant, linear, quadratic] = densityPolynomial(temperature, salinity);
  const p = pressure / 1e6;
  return constant + p * (linear + p * quadratic);
}

/** ∂ln ρ/∂p at constant temperature, from the fit of density [1/Pa]. @throws OutOfRange */
export function brineCompressibility(pressure: number, temperature: number, salinity: number): number {
  const [, linear, quadratic] = densityPolynomial(temperature, salinity);
  return (1e-6 * (linear + 2e-6 * pressure * quadratic)) / brineDensity(pressure, temperature, salinity);
}

/** [Pa s]. The fit neglects pressure. @throws OutOfRange */
export function brineViscosity(temperature: number, salinity: number): number {
  requireValid(viscosityValidity, { temperature, salinity });
  const decay = (0.42 * (salinity ** 0.8 - 0.17) ** 2 + 0.045) * (temperature - icePoint) ** 0.8;
  return 1e-3 * (0.1 + 0.333 * salinity + (1.65 + 91.9 * salinity ** 3) * Math.exp(-decay));
}

const dissolvedValidity: Validity = {
  correlation: "the volume of dissolved CO2 of Garcia",
  temperature: [icePoint + 5, icePoint + 300],
};

/**
 * The density of brine that holds CO2 [kg/m³], from the apparent molar volume of Garcia (2001).
 * @param density Of the brine without CO2 [kg/m³].
 * @param dissolved Moles of CO2 for each kg of that brine, salt included.
 * @throws OutOfRange
 */
export function carbonatedDensity(density: number, temperature: number, dissolved: number): number {
  requireValid(dissolvedValidity, { temperature });
  const t = temperature - icePoint;
  const molarVolume = 1e-6 * (37.51 + t * (-0.09585 + t * (8.74e-4 - 5.044e-7 * t)));
  return (1 + dissolved * co2MolarMass) / (1 / density + dissolved * molarVolume);
}
