// Pure CO2 from the equation of state of Span and Wagner (1996). Pressures are in Pa and temperatures in K.
import { OutOfRange, requireValid, stateText, type Validity } from "./range.js";
import { idealPart, residualPart } from "./span-wagner.js";

export const co2Critical = { temperature: 304.1282, pressure: 7.3773e6, density: 467.6 } as const;
/** [kg/mol] */
export const co2MolarMass = 0.0440098;
/** [J/(kg K)], from the molar constant that the equation was fitted with. */
const gasConstant = 8.31451 / co2MolarMass;
const triplePoint = { temperature: 216.592, pressure: 0.51795e6 };
/** Above the density of any fluid state in range [kg/m³]. */
const densest = 1700;

export const co2Validity = {
  correlation: "the CO2 equation of Span and Wagner",
  temperature: [triplePoint.temperature, 1100],
  pressure: [0, 800e6],
} as const satisfies Validity;

const saturationValidity: Validity = {
  correlation: "the saturation line of CO2",
  temperature: [triplePoint.temperature, co2Critical.temperature],
};

export interface Co2State {
  /** [kg/m³] */
  readonly density: number;
  /** Zero for the ideal gas at 298.15 K [J/kg]. */
  readonly enthalpy: number;
  /** At constant pressure [J/(kg K)]. */
  readonly heatCapacity: number;
  /** ∂T/∂p at constant enthalpy [K/Pa]. */
  readonly jouleThomson: number;
  /** ∂ln ρ/∂p at constant temperature [1/Pa]. */
  readonly compressibility: number;
}

/** The boiling pressure [Pa] and the densities of the two phases there [kg/m³], from the paper's auxiliary fits. */
export function co2Saturation(temperature: number): { pressure: number; liquid: number; vapour: number } {
  requireValid(saturationValidity, { temperature });
  const x = Math.max(0, 1 - temperature / co2Critical.temperature);
  const pressure = -7.0602087 * x + 1.9391218 * x ** 1.5 - 1.6463597 * x ** 2 - 3.2995634 * x ** 4;
  const liquid =
    1.9245108 * x ** 0.34 - 0.62385555 * x ** 0.5 - 0.32731127 * x ** (10 / 6) + 0.39245142 * x ** (11 / 6);
  const vapour =
    -1.7074879 * x ** 0.34 -
    0.8227467 * x ** 0.5 -
    4.6008549 * x -
    10.111178 * x ** (7 / 3) -
    29.742252 * x ** (14 / 3);
  return {
    pressure: co2Critical.pressure * Math.exp(pressure / (1 - x)),
    liquid: co2Critical.density * Math.exp(liquid),
    vapour: co2Critical.density * Math.exp(vapour),
  };
}

/** Above this, CO2 is solid [Pa]. */
export function co2MeltingPressure(temperature: number): number {
  const x = temperature / triplePoint.temperature - 1;
  return triplePoint.pressure * (1 + 1955.539 * x + 2055.4593 * x * x);
}

/** p = ρRT(1 + δφ_δ), and its slope ∂p/∂ρ. Between the saturated densities it describes no real state. */
export function co2Isotherm(density: number, temperature: number): { pressure: number; slope: number } {
  const { d, dd } = residualPart(density / co2Critical.density, co2Critical.temperature / temperature);
  const ideal = gasConstant * temperature;
  return { pressure: density * ideal * (1 + d), slope: ideal * (1 + 2 * d + dd) };
}

/** Densities on either side of the stable root. Below Tc they keep clear of the false roots between the phases. */
function bracket(pressure: number, temperature: number): [number, number] {
  if (temperature >= co2Critical.temperature) return [0, densest];
  const saturation = co2Saturation(temperature);
  const isLiquid = pressure >= saturation.pressure;
  const step = isLiquid ? 0.995 : 1.005;
  const isShort = (density: number) => co2Isotherm(density, temperature).pressure > pressure === isLiquid;
  let edge = step * (isLiquid ? saturation.liquid : saturation.vapour);
  // Within millikelvins of Tc the isotherm is so flat that the error of the auxiliary fits outweighs one step.
  while (isShort(edge)) edge *= step;
  return isLiquid ? [edge, densest] : [0, edge];
}

/**
 * [kg/m³], by Newton's method within a bracket. On the saturation line it is the liquid's.
 * @throws OutOfRange
 */
export function co2Density(pressure: number, temperature: number): number {
  requireValid(co2Validity, { pressure, temperature });
  const melting = co2MeltingPressure(temperature);
  if (pressure > melting) {
    throw new OutOfRange(
      "pressure",
      `a pressure of ${stateText.pressure(pressure)}, but at ${stateText.temperature(temperature)} CO2 is solid above ${stateText.pressure(melting)}`,
    );
  }
  let [low, high] = bracket(pressure, temperature);
  let density = pressure / (gasConstant * temperature);
  for (let step = 0; step < 200; step++) {
    if (!(density > low && density < high)) density = (low + high) / 2;
    const found = co2Isotherm(density, temperature);
    const change = (pressure - found.pressure) / found.slope;
    if (found.pressure < pressure) low = density;
    else high = density;
    if (Math.abs(change) < 1e-11 * density) return density + change;
    if (high - low < 1e-13 * density) return density;
    density += change;
  }
  throw new Error(`The density of CO2 at ${pressure} Pa and ${temperature} K did not converge.`);
}

/** @throws OutOfRange */
export function co2State(pressure: number, temperature: number): Co2State {
  const density = co2Density(pressure, temperature);
  const tau = co2Critical.temperature / temperature;
  const ideal = idealPart(tau);
  const { d, dd, t, tt, dt } = residualPart(density / co2Critical.density, tau);
  // ∂p/∂T over ρR, and ∂p/∂ρ over RT.
  const [thermal, stiffness] = [1 + d - dt, 1 + 2 * d + dd];
  const heatCapacity = gasConstant * (thermal ** 2 / stiffness - ideal.tt - tt);
  return {
    density,
    enthalpy: gasConstant * temperature * (1 + ideal.t + t + d),
    heatCapacity,
    jouleThomson: (thermal / stiffness - 1) / (density * heatCapacity),
    compressibility: 1 / (density * gasConstant * temperature * stiffness),
  };
}
