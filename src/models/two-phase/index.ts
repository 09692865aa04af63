import { defineModel, type Output } from "../model.js";
import { wellOutputs } from "../wells/log.js";
import type { Well } from "../wells/schema.js";
import { displacement } from "./displacement.js";
import { timeOfFlight } from "./initial-flow.js";
import { check, fluidsOf, parameters } from "./parameters.js";
import { simulate } from "./simulate.js";

export const twoPhase = defineModel({
  name: "two-phase",
  summary: "Incompressible, immiscible displacement without gravity or capillarity.",
  parameters,
  outputs: (typical) => ({
    saturation: { kind: "field", dimension: "fraction", isHeadline: true, doc: "Of the injected fluid." },
    initialInjectionRate: {
      kind: "scalar",
      dimension: "volumeRate",
      isHeadline: true,
      doc: "Total inflow when flow starts.",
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
      isHeadline: Boolean(typical?.wells.length),
      doc: "Injected fluid in the rock, beyond what was there at first. As much resident fluid has been produced.",
    },
    equivalentInjectionTime: { kind: "series", dimension: "time", doc: "Injected volume over the initial rate." },
    ...wellOutputs(typical?.wells ?? []),
    ...producerOutputs(typical?.wells ?? []),
  }),
  check,
  plume: { field: "saturation", background: (inputs) => fluidsOf(inputs).initial },
  simulate,
  timeOfFlight,
  displacement,
});

function producerOutputs(wells: readonly Well[]): Record<string, Output> {
  const entries = wells
    .filter(({ type }) => type === "producer")
    .flatMap(({ name }): [string, Output][] => [
      [
        `wellCut.${name}`,
        { kind: "series", dimension: "fraction", doc: "The injected fluid's share of the well's rate." },
      ],
      [`wellResidentVolume.${name}`, { kind: "series", dimension: "volume", doc: "Resident fluid produced so far." }],
    ]);
  return Object.fromEntries(entries);
}
