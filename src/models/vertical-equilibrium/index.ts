import { defineModel, type Output } from "../model.js";
import { anyWells, wellOutputs } from "../wells/log.js";
import { injectorCentres, landmarksOf } from "../wells/placement.js";
import { check, parameters } from "./parameters.js";
import { simulate, usualThreshold } from "./simulate.js";

const mass = (doc: string, isHeadline = true): Output => ({ kind: "series", dimension: "mass", isHeadline, doc });

export const verticalEquilibrium = defineModel({
  name: "vertical-equilibrium",
  summary: "A buoyant CO2 layer under an uneven caprock, in map view, with residual trapping and dissolution.",
  parameters,
  outputs: (typical) => ({
    plumeThickness: {
      kind: "field",
      dimension: "thickness",
      isHeadline: true,
      doc: "Of rock that holds CO2, mobile or residual. It defines the plume.",
    },
    mobileThickness: { kind: "field", dimension: "thickness", doc: "Of the layer of mobile CO2." },
    overpressure: {
      kind: "field",
      dimension: "pressure",
      doc: "Of the brine, above its pressure before any well opens.",
    },
    injectedMass: mass("So far, with any CO2 that was there at the start.", false),
    mobileMass: mass("In the mobile layer, also where a trap holds it."),
    residualMass: mass("Left behind in the pores."),
    dissolvedMass: mass("In the brine.", Boolean(typical?.dissolution)),
    escapedMass: mass("Has left through the open sides.", false),
    producedMass: mass("Has left through wells.", false),
    centroidX: {
      kind: "series",
      dimension: "length",
      doc: "Of the CO2 that has not dissolved; without any, its last position.",
    },
    centroidY: {
      kind: "series",
      dimension: "length",
      doc: "Of the CO2 that has not dissolved; without any, its last position.",
    },
    largestThickness: { kind: "series", dimension: "thickness", doc: "Of the mobile layer." },
    massBalanceError: {
      kind: "scalar",
      dimension: "fraction",
      doc: "The share of the injected mass that the inventory misses. Above 1e-6 a realization fails.",
    },
    ...wellOutputs(typical?.wells ?? anyWells),
    ...Object.fromEntries(
      (typical?.wells ?? anyWells).map(({ name }): [string, Output] => [
        `wellOverpressure.${name}`,
        { kind: "series", dimension: "pressure", doc: "At the caprock, above the pressure before any well opens." },
      ]),
    ),
  }),
  check,
  plume: {
    field: "plumeThickness",
    background: () => 0,
    threshold: usualThreshold,
    canRecede: true,
    content: "mass",
    pressureField: "overpressure",
    sources: ({ wells }, grid) => injectorCentres(grid, wells),
  },
  wells: landmarksOf,
  simulate,
});
