// CO2 and brine in equilibrium: Spycher, Pruess and Ennis-King (2003), with the salting-out of Duan and Sun (2003) as
// Spycher and Pruess (2005) apply it. The fits are in bar, cm³/mol and °C.
import { molalityOf, mostSalinity } from "./brine.js";
import { stableRoot } from "./cubic.js";
import { icePoint, requireValid, type Validity } from "./range.js";

/** The lower pressure is that at which water boils at the highest temperature, with a margin. */
export const solubilityValidity: Validity = {
  correlation: "the CO2 solubility of Spycher and Pruess",
  temperature: [icePoint + 12, icePoint + 100],
  pressure: [0.11e6, 60e6],
  salinity: [0, mostSalinity],
};

export interface MutualSolubility {
  /** Moles of CO2 for each kg of water. */
  readonly co2Molality: number;
  /** The mole fraction of CO2 in the brine, with each NaCl counted as two ions. */
  readonly co2InBrine: number;
  /** The mole fraction of water in the CO2. */
  readonly waterInCo2: number;
}

/** [bar cm³/(mol K)] */
const gasConstant = 83.1447;
/** [mol/kg] */
const waterMolality = 55.508;

/** The molar volume of CO2, and the fugacity coefficients of CO2 and of a trace of water in it, by Redlich-Kwong. */
function co2Phase(bar: number, temperature: number): { volume: number; co2: number; water: number } {
  const [a, b] = [7.54e7 - 4.13e4 * temperature, 27.8];
  const rt = gasConstant * temperature;
  const scale = rt * Math.sqrt(temperature) * b;
  const lnFugacity = (v: number, attraction: number, size: number) => {
    const spread = Math.log1p(b / v);
    const cohesion = ((a * size) / b) * (spread - b / (v + b)) - 2 * attraction * spread;
    return Math.log(rt / (bar * (v - b))) + size / (v - b) + cohesion / scale;
  };
  const pull = a / (bar * Math.sqrt(temperature));
  const volume = stableRoot(-rt / bar, pull - b * b - (rt * b) / bar, -pull * b, b, (v) => lnFugacity(v, a, b));
  return { volume, co2: Math.exp(lnFugacity(volume, a, b)), water: Math.exp(lnFugacity(volume, 7.89e7, 18.18)) };
}

/** The solubility in brine over that in pure water, exp(−2λm − ξm²), for `salt` moles of NaCl in a kg of water. */
function saltingOut(bar: number, temperature: number, salt: number): number {
  const [cool, hot] = [bar / temperature, bar / (630 - temperature)];
  const lambda =
    -0.411370585 +
    6.07632013e-4 * temperature +
    97.5347708 / temperature -
    0.0237622469 * cool +
    0.0170656236 * hot +
    1.41335834e-5 * temperature * Math.log(bar);
  const xi = 3.36389723e-4 - 1.9829898e-5 * temperature + 2.1222083e-3 * cool - 5.24873303e-3 * hot;
  return Math.exp(-2 * lambda * salt - xi * salt * salt);
}

/** At a pressure [Pa], temperature [K] and NaCl mass fraction. @throws OutOfRange */
export function mutualSolubility(pressure: number, temperature: number, salinity: number): MutualSolubility {
  requireValid(solubilityValidity, { pressure, temperature, salinity });
  const [bar, t, salt] = [pressure / 1e5, temperature - icePoint, molalityOf(salinity)];
  const phase = co2Phase(bar, temperature);
  const isLiquid = t < 31 && phase.volume < 94;
  // Equilibrium constants at 1 bar, which the partial molar volumes (18.1 and 32.6) carry to the pressure.
  const ofWater = 10 ** (-2.209 + t * (3.097e-2 + t * (-1.098e-4 + 2.048e-7 * t)));
  const ofCo2 = 10 ** (isLiquid ? 1.169 + t * (1.368e-2 - 5.38e-5 * t) : 1.189 + t * (1.304e-2 - 5.446e-5 * t));
  const squeeze = (bar - 1) / (gasConstant * temperature);
  // Partition ratios: y_H2O / x_H2O, and x_CO2 / y_CO2.
  const evaporating = (ofWater / (phase.water * bar)) * Math.exp(18.1 * squeeze);
  const dissolving = ((phase.co2 * bar) / (waterMolality * ofCo2)) * Math.exp(-32.6 * squeeze);
  const inPureWater = dissolving * (1 - (1 - dissolving) / (1 / evaporating - dissolving));
  const co2Molality = ((waterMolality * inPureWater) / (1 - inPureWater)) * saltingOut(bar, temperature, salt);
  const moles = co2Molality + waterMolality + 2 * salt;
  return { co2Molality, co2InBrine: co2Molality / moles, waterInCo2: (evaporating * waterMolality) / moles };
}
