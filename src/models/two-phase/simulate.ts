import { totalInflow } from "../../flow/pressure/ports.js";
import { fluxCurve } from "../../flow/transport/transport.js";
import type { FlightTimes, ModelContext, Simulation } from "../model.js";
import { fluidsOf, type Inputs } from "./parameters.js";
import { Reservoir } from "./reservoir.js";
import { pressureStepEnds } from "./schedule.js";

/** Times of flight need the small fluxes of tight rock; transport needs only the volumes. */
const flightTolerance = 1e-9;
const transportTolerance = 1e-8;
const resistivityIntervals = 1024;
/** After the last time, steps grow by this share until breakthrough, at most so often. */
const overtimeGrowth = 0.1;
const mostOvertimeSteps = 300;

function solveInitialFlow(inputs: Inputs, context: ModelContext, tolerance: number): Reservoir {
  const reservoir = Reservoir.load(inputs, context);
  const { fluids, initial } = fluidsOf(inputs);
  const { pressure, resistivity } = reservoir;
  resistivity.fill(1 / fluids.totalMobility(initial));
  pressure.solve({ resistivity, controls: inputs.boundaries, tolerance });
  if (!(totalInflow(pressure) > 0)) throw new Error("Nothing flows: no open path leads from an inlet to an outlet.");
  noteUnplannedInflow(inputs, reservoir, context);
  return reservoir;
}

/** A boundary that was meant as an outlet but takes fluid in would add to the plume unnoticed. */
function noteUnplannedInflow({ boundaries }: Inputs, { ports, pressure }: Reservoir, context: ModelContext): void {
  const highest = Math.max(...pressure.portPressure);
  const least = 1e-6 * totalInflow(pressure);
  ports.connections.forEach(({ port }, index) => {
    if (pressure.inflow[index] > least && (boundaries[port].rate ?? 0) <= 0 && pressure.portPressure[port] < highest) {
      context.note(
        `Fluid enters through the boundary "${ports.names[port]}", which is not at the highest pressure. All that enters counts as injected fluid.`,
      );
    }
  });
}

export function timeOfFlight(inputs: Inputs, context: ModelContext): FlightTimes {
  const { pressure, poreVolume, timeOfFlight: solver } = solveInitialFlow(inputs, context, flightTolerance);
  const firstArrival = solver.solve(pressure);
  return { timeOfFlight: solver.times, poreVolume, firstArrival, injectionRate: totalInflow(pressure) };
}

/** Alternates pressure solves with transport in the flow that they give. */
export function simulate(inputs: Inputs, context: ModelContext): Simulation {
  const { pressure, poreVolume, resistivity, transport } = solveInitialFlow(inputs, context, transportTolerance);
  const { fluids, initial } = fluidsOf(inputs);
  const range = fluids.highest - initial;
  const { state } = transport;
  const table = context.reuse("resistivity", () => new Float64Array(resistivityIntervals + 2));
  for (let node = 0; node < table.length; node++)
    table[node] = 1 / fluids.totalMobility(initial + range * Math.min(1, node / resistivityIntervals));
  const isFlowFixed = inputs.pressureUpdates === 0 || inputs.relativePermeability.type === "tracer";
  const initialRate = totalInflow(pressure);
  const curve = fluxCurve(fluids, initial);
  transport.reset(curve, inputs.breakthroughCut);
  transport.setFlow(pressure);

  let [now, injected, breakthroughTime] = [0, 0, Infinity];
  const stepTo = (end: number) => {
    if (now > 0 && !isFlowFixed) {
      for (let cell = 0; cell < state.length; cell++) {
        const place = state[cell] * resistivityIntervals;
        const node = place | 0;
        resistivity[cell] = table[node] + (place - node) * (table[node + 1] - table[node]);
      }
      pressure.solve({ resistivity, controls: inputs.boundaries, tolerance: transportTolerance });
      transport.setFlow(pressure);
    }
    breakthroughTime = Math.min(breakthroughTime, now + transport.advance(end - now));
    injected += totalInflow(pressure) * (end - now);
    now = end;
  };

  const saturation = context.reuse("saturation", () => context.times.map(() => new Float64Array(state.length)));
  const series = {
    injectedVolume: [] as number[],
    storedVolume: [] as number[],
    equivalentInjectionTime: [] as number[],
  };
  let stored = 0;
  pressureStepEnds(context.times, isFlowFixed ? 0 : inputs.pressureUpdates).forEach((ends, report) => {
    for (const end of ends) stepTo(end);
    stored = 0;
    for (let cell = 0; cell < state.length; cell++) {
      stored += poreVolume[cell] * state[cell];
      // The far tails of a smeared front are rounded off, so that an untouched cell has exactly the initial value.
      saturation[report][cell] =
        state[cell] < 1e-9 ? initial : state[cell] > 1 - 1e-9 ? fluids.highest : initial + range * state[cell];
    }
    series.injectedVolume.push(injected);
    series.storedVolume.push(range * stored);
    series.equivalentInjectionTime.push(injected / initialRate);
  });
  const massBalanceError = Math.abs(
    (stored + transport.displacedOut.reduce((sum, volume) => sum + volume)) / (injected * curve(1)) - 1,
  );
  if (!(massBalanceError < 1e-4))
    throw new Error(`Transport lost a share of ${massBalanceError.toExponential(1)} of the injected volume.`);

  for (
    let step = 0;
    step < mostOvertimeSteps && breakthroughTime === Infinity && context.needs("breakthroughTime");
    step++
  ) {
    stepTo(now * (1 + overtimeGrowth));
  }
  return {
    scalars: { initialInjectionRate: initialRate, breakthroughTime, massBalanceError },
    series,
    fields: { saturation },
  };
}
