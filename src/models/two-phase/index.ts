import { buckleyLeverett } from "../../flow/rock/buckley-leverett.js";
import { Mistake } from "../../schema/problems.js";
import { type Displacement, defineModel } from "../model.js";
import { check, fluidsOf, type Inputs, parameters } from "./parameters.js";
import { simulate, timeOfFlight } from "./simulate.js";

export const twoPhase = defineModel({
  name: "two-phase",
  summary: "Incompressible, immiscible displacement without gravity or capillarity.",
  parameters,
  outputs: () => ({
    saturation: { kind: "field", dimension: "fraction", isHeadline: true, doc: "Of the injected fluid." },
    initialInjectionRate: {
      kind: "scalar",
      dimension: "volumeRate",
      isHeadline: true,
      doc: "Total inflow at time zero.",
    },
    breakthroughTime: {
      kind: "scalar",
      dimension: "time",
      isEvent: true,
      isHeadline: true,
      doc: "First arrival of injected fluid at any outlet.",
    },
    massBalanceError: {
      kind: "scalar",
      dimension: "fraction",
      doc: "The share of the injected volume that is neither stored nor produced.",
    },
    injectedVolume: { kind: "series", dimension: "volume", doc: "Total inflow so far." },
    storedVolume: {
      kind: "series",
      dimension: "volume",
      doc: "Injected fluid in the rock, beyond what was there at first.",
    },
    equivalentInjectionTime: { kind: "series", dimension: "time", doc: "Injected volume over the initial rate." },
  }),
  check,
  plume: { field: "saturation", background: (inputs) => fluidsOf(inputs).initial },
  simulate,
  timeOfFlight,
  displacement,
});

function displacement(typical: Inputs, uncertain: readonly string[]): Displacement {
  const varying = uncertain.find((path) => /^(viscosity\.|relativePermeability\.|initialSaturation)/.test(path));
  if (varying) {
    throw new Mistake(
      "is uncertain, but FROST needs one saturation profile for all realizations. Give it a fixed value, or use --method monte-carlo.",
      varying.split("."),
    );
  }
  const { fluids, initial } = fluidsOf(typical);
  const isFlowFixed = typical.pressureUpdates === 0 || typical.relativePermeability.type === "tracer";
  const pressures = new Set(typical.boundaries.flatMap(({ pressure }) => pressure ?? []));
  const isRateGiven =
    pressures.size === 1 && new Set(typical.boundaries.flatMap(({ rate }) => (rate ? Math.sign(rate) : []))).size === 1;
  return {
    wave: buckleyLeverett(fluids, initial),
    mobilityRatio: isFlowFixed ? 1 : fluids.totalMobility(fluids.highest) / fluids.totalMobility(initial),
    isRateSteady: isFlowFixed || isRateGiven,
  };
}
