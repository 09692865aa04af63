import { Footprint } from "../../risk/footprint.js";
import type { BinnedDensity } from "../../statistics/kernel-density.js";
import type { Stage } from "../method.js";
import type { Study } from "../study.js";

const profileBins = 128;
/** The least ln τ, the bin width, and the running sum at each bin edge. */
const profileLength = 2 + profileBins + 1;

/**
 * A realization's row. Area and stored volume cannot be had from the cells' separate distributions, so each keeps how its
 * map area and its pore volume are spread over ln τ, which answers them at any time.
 */
export const flightRow = {
  injectionRate: 0,
  firstArrival: 1,
  area: 2,
  poreVolume: 2 + profileLength,
  probes: 2 + 2 * profileLength,
} as const;

/** One pressure solve and its times of flight. */
export function flightStage(study: Study): Stage {
  return {
    name: "realizations",
    count: study.method.realizations,
    rowLength: flightRow.probes + study.probes.length,
    fields: [{ thresholds: [] }],
    observe(model, inputs, context, { row, fields: [logTimes] }) {
      if (!model.timeOfFlight) throw new Error(`The model ${model.name} has no time of flight.`);
      const { timeOfFlight, poreVolume, firstArrival, injectionRate } = model.timeOfFlight(inputs, context);
      for (let cell = 0; cell < logTimes.length; cell++) {
        if (!(timeOfFlight[cell] > 0)) throw new Error(`The time of flight to cell ${cell} is ${timeOfFlight[cell]}.`);
        logTimes[cell] = Math.log(timeOfFlight[cell]);
      }
      if (!(firstArrival > 0 && Number.isFinite(injectionRate)))
        throw new Error(`The first arrival is ${firstArrival} at a rate of ${injectionRate}.`);
      const footprint = context.reuse("footprint", () => new Footprint(study.grid));
      row[flightRow.injectionRate] = injectionRate;
      row[flightRow.firstArrival] = firstArrival;
      writeProfile(footprint.project(logTimes, -1), footprint.areas, row.subarray(flightRow.area));
      writeProfile(logTimes, poreVolume, row.subarray(flightRow.poreVolume));
      study.probes.forEach(({ cell }, probe) => {
        row[flightRow.probes + probe] = logTimes[cell];
      });
    },
  };
}

function writeProfile(logTimes: Float64Array, weights: Float64Array, profile: Float64Array): void {
  let [low, high] = [Infinity, -Infinity];
  for (let cell = 0; cell < logTimes.length; cell++) {
    if (logTimes[cell] < low) low = logTimes[cell];
    if (logTimes[cell] > high && logTimes[cell] < Infinity) high = logTimes[cell];
  }
  const width = Math.max(high - low, 1e-6) / profileBins;
  profile.fill(0, 0, profileLength);
  profile[0] = low < Infinity ? low : 0;
  profile[1] = width;
  for (let cell = 0; cell < logTimes.length; cell++) {
    if (logTimes[cell] < Infinity)
      profile[3 + Math.min(profileBins - 1, ((logTimes[cell] - low) / width) | 0)] += weights[cell];
  }
  for (let edge = 3; edge < profileLength; edge++) profile[edge] += profile[edge - 1];
}

/** The profile at an offset of `flightRow`. Its running sum ends at the area or volume that is ever reached, not at 1. */
export function readProfile(row: Float64Array, offset: number): BinnedDensity {
  return { origin: row[offset], width: row[offset + 1], cumulative: row.subarray(offset + 2, offset + profileLength) };
}
