import fc from "fast-check";
import { expect, test } from "vitest";
import {
  co2Critical,
  co2Density,
  co2Isotherm,
  co2MeltingPressure,
  co2Saturation,
  co2State,
} from "../../src/flow/fluids/co2.js";
import { gases } from "../../src/flow/fluids/gases.js";
import { residualPart } from "../../src/flow/fluids/span-wagner.js";
import { worstRatio } from "../support/studies.js";

/** Density, enthalpy [kJ/kg], heat capacity, Joule-Thomson [K/MPa] and viscosity [µPa s]. */
function row(megapascal, temperature) {
  const { density, enthalpy, heatCapacity, jouleThomson } = co2State(megapascal * 1e6, temperature);
  const viscosity = gases.co2.viscosity(megapascal * 1e6, temperature);
  return [density, enthalpy / 1e3, heatCapacity, jouleThomson * 1e6, viscosity * 1e6];
}

/** Evenly spread between the ends; fc.double would crowd them near zero. */
const between = (low, high) => fc.integer({ min: 0, max: 1e9 }).map((step) => low + ((high - low) * step) / 1e9);
const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);

test("CO2 has the values that Span and Wagner, and Fenghour and others, publish", () => {
  expect(worstRatio(row(1, 280).toSpliced(3, 1), [20.199, -26.385, 925.18, 14.15])).toBeLessThan(2e-4);
  expect(worstRatio(row(10, 500).slice(0, 3), [113.07, 157.01, 1162.4])).toBeLessThan(2e-4);
});

test.each([
  [10, 323.15, [384.327, -122.71, 5807.7, 5.6138, 28.368]],
  [10, 310, [685.773, -209.483, 4446.0, 2.0006, 54.283]],
  [20, 350, [614.176, -138.789, 2620.7, 1.678, 47.891]],
  [8, 290, [854.202, -268.884, 2763.3, 0.71526, 81.04]],
  [4.3, 300, [101.842, -48.578, 1480.3, 10.809, 16.175]],
])("CO2 at %f MPa and %f K has the reference properties", (pressure, temperature, expected) => {
  expect(worstRatio(row(pressure, temperature), expected)).toBeLessThan(5e-4);
});

test("near the critical point, density and boiling pressure have the reference values", () => {
  expect(worstRatio([co2Density(7.5e6, 305)], [389.85])).toBeLessThan(1e-3);
  expect(worstRatio([co2Saturation(290).pressure], [5.3178e6])).toBeLessThan(1e-4);
  const critical = co2Isotherm(co2Critical.density, co2Critical.temperature);
  expect(worstRatio([critical.pressure], [co2Critical.pressure])).toBeLessThan(1e-5);
});

test("the derivatives of the Helmholtz energy are its finite differences, also at the critical density", () => {
  const step = 1e-6;
  const property = fc.property(fc.oneof(fc.constant(1), between(0.05, 2.5)), between(0.4, 0.995), (delta, tau) => {
    const exact = residualPart(delta, tau);
    const byDelta = (key) =>
      (residualPart(delta * (1 + step), tau)[key] - residualPart(delta * (1 - step), tau)[key]) / (2 * step);
    const byTau = (key) =>
      (residualPart(delta, tau * (1 + step))[key] - residualPart(delta, tau * (1 - step))[key]) / (2 * step);
    const differences = {
      d: byDelta("value"),
      t: byTau("value"),
      dd: byDelta("d") - exact.d,
      tt: byTau("t") - exact.t,
      dt: byTau("d"),
    };
    for (const key in differences) expect(differences[key], key).toBeCloseTo(exact[key], 5);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("heat capacity, Joule-Thomson and compressibility are the slopes of enthalpy and density", () => {
  const property = fc.property(logBetween(1e5, 1e8), between(240, 700), (p, t) => {
    fc.pre(t > co2Critical.temperature || Math.abs(p / co2Saturation(t).pressure - 1) > 1e-3);
    const [dp, dt] = [1e-5 * p, 1e-4];
    const [state, hot, cold] = [co2State(p, t), co2State(p, t + dt), co2State(p, t - dt)];
    const [high, low] = [co2State(p + dp, t), co2State(p - dp, t)];
    const slopes = [(hot.enthalpy - cold.enthalpy) / (2 * dt), Math.log(high.density / low.density) / (2 * dp)];
    expect(worstRatio(slopes, [state.heatCapacity, state.compressibility])).toBeLessThan(1e-5);
    const cooling = -(high.enthalpy - low.enthalpy) / (2 * dp * state.heatCapacity);
    expect(cooling * 1e6).toBeCloseTo(state.jouleThomson * 1e6, 4);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test.each([
  ["over the whole range", logBetween(1, 799e6), between(216.6, 1100)],
  ["below the critical temperature", between(1e5, 2e7), between(216.6, 304.1282)],
  ["round the critical point", between(7.37e6, 7.385e6), between(304.1, 304.16)],
])("%s, the density is stable and gives back the pressure", (_, pressures, temperatures) => {
  const property = fc.property(pressures, temperatures, (pressure, temperature) => {
    fc.pre(pressure < co2MeltingPressure(temperature));
    const found = co2Isotherm(co2Density(pressure, temperature), temperature);
    return Math.abs(found.pressure / pressure - 1) < 1e-9 && found.slope > 0;
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test("either side of the saturation line lie liquid and vapour of equal Gibbs energy", () => {
  const property = fc.property(logBetween(2e-3, 87), (below) => {
    const temperature = co2Critical.temperature - below;
    const saturation = co2Saturation(temperature);
    const [liquid, vapour] = [1 + 1e-12, 1 - 1e-12].map((side) => co2Density(side * saturation.pressure, temperature));
    const gibbs = (density) => {
      const { value, d } = residualPart(density / co2Critical.density, co2Critical.temperature / temperature);
      return Math.log(density) + value + d;
    };
    expect(gibbs(liquid)).toBeCloseTo(gibbs(vapour), 3);
    expect(worstRatio([liquid, vapour], [saturation.liquid, saturation.vapour])).toBeLessThan(below > 1 ? 1e-3 : 0.05);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test.each([
  [1e7, 200, /temperature of -73.15 °C, but .* Span and Wagner holds from -56.558 °C to 826.85 °C. Change/],
  [9e8, 400, /pressure of 900 MPa, but .* to 800 MPa/],
  [0, 300, /pressure of 0 MPa/],
  [Number.NaN, 300, /pressure of NaN/],
  [1e8, 220, /CO2 is solid above 16.7/],
])("CO2 at %f Pa and %f K is refused", (pressure, temperature, message) => {
  expect(() => co2State(pressure, temperature)).toThrow(message);
});
