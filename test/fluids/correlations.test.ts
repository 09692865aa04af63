import { expect, test } from "vitest";
import {
  brineCompressibility,
  brineDensity,
  brineViscosity,
  carbonatedDensity,
  molalityOf,
} from "../../src/flow/fluids/brine.js";
import { co2Density, co2Saturation } from "../../src/flow/fluids/co2.js";
import { gases } from "../../src/flow/fluids/gases.js";
import { mutualSolubility } from "../../src/flow/fluids/solubility.js";
import { worstRatio } from "../support/studies.js";

const state = [10e6, 323.15];
const salinityAt = (molality) => (0.05844 * molality) / (1 + 0.05844 * molality);

test("Peng-Robinson densities and the gas viscosities have the reference values", () => {
  const densities = ["co2-peng-robinson", "methane", "nitrogen"].map((name) => gases[name].density(...state));
  const viscosities = ["methane", "nitrogen"].map((name) => gases[name].viscosity(...state));
  expect(worstRatio(densities, [375.26, 68.155, 104.06])).toBeLessThan(5e-4);
  expect(worstRatio(viscosities, [14.476e-6, 20.806e-6])).toBeLessThan(5e-4);
});

test.each([0.97, 1.03])("at %f of the boiling pressure, Peng-Robinson picks the phase that is stable", (share) => {
  const pressure = share * co2Saturation(280).pressure;
  const density = gases["co2-peng-robinson"].density(pressure, 280);
  expect(worstRatio([density], [co2Density(pressure, 280)])).toBeLessThan(0.05);
});

test("brine has the reference density and viscosity, and CO2 makes it heavier", () => {
  const found = [0, 0.1].flatMap((salinity) => [brineDensity(...state, salinity), brineViscosity(state[1], salinity)]);
  expect(worstRatio(found, [992.2, 0.54678e-3, 1062.54, 0.75504e-3])).toBeLessThan(1e-4);
  const saturated = carbonatedDensity(found[0], state[1], mutualSolubility(...state, 0).co2Molality);
  expect(saturated - found[0]).toBeCloseTo(10.24, 1);
});

test.each([0, 0.1, 0.25])("the compressibility of brine of salinity %f is the slope of its density", (salinity) => {
  const [low, high] = [29.9e6, 30.1e6].map((pressure) => brineDensity(pressure, 360, salinity));
  expect(worstRatio([brineCompressibility(30e6, 360, salinity)], [Math.log(high / low) / 0.2e6])).toBeLessThan(1e-6);
});

test("mutual solubilities have the reference values", () => {
  const { co2Molality, co2InBrine, waterInCo2 } = mutualSolubility(...state, 0);
  const salted = [mutualSolubility(...state, salinityAt(1)), mutualSolubility(20e6, 353.15, salinityAt(4))];
  expect(molalityOf(salinityAt(4))).toBeCloseTo(4, 12);
  expect(worstRatio([co2Molality, co2InBrine, waterInCo2], [1.1364, 0.020063, 0.004243])).toBeLessThan(2e-3);
  expect(worstRatio([salted[0].co2Molality, salted[1].co2Molality], [0.92581, 0.57906])).toBeLessThan(2e-3);
});

test.each([286, 298, 303, 310, 373])("at %f K, solubility rises with pressure without a great jump", (temperature) => {
  const along = Array.from({ length: 580 }, (_, step) => mutualSolubility(2e6 + 1e5 * step, temperature, 0.05));
  const ratios = along.slice(1).map(({ co2Molality }, step) => co2Molality / along[step].co2Molality);
  expect(Math.min(...ratios)).toBeGreaterThan(0.99);
  expect(Math.max(...ratios)).toBeLessThan(1.06);
});

test.each([
  [() => brineDensity(2e6, 320, 0), /pressure of 2 MPa, but the brine density .* from 5 MPa to 100 MPa/],
  [() => brineViscosity(280, 0), /temperature of 6.85 °C, but the brine viscosity .* from 20 °C to 250 °C/],
  [() => brineDensity(...state, 0.4), /salinity of 40 %, but .* from 0 % to 26 %/],
  [() => mutualSolubility(2e7, 393.15, 0), /temperature of 120 °C, but .* from 12 °C to 100 °C/],
  [() => gases.methane.viscosity(8e7, 350), /pressure of 80 MPa, but the methane viscosity/],
  [() => gases.nitrogen.density(1e7, 60), /temperature of -213.15 °C, but the Peng-Robinson/],
])("a state out of range is refused with the quantity and the range: %#", (evaluate, message) => {
  expect(evaluate).toThrow(message);
});
