import type { Output } from "../models/model.js";
import { outsideName } from "../risk/assessment.js";
import type { Site } from "../risk/site.js";

const arrival = { dimension: "time", isEvent: true, isCensored: true } as const;
const map = { ...arrival, kind: "field", steady: true, isMap: true } as const;
const area = { kind: "series", dimension: "area" } as const;

/** What is measured on the plume of any model. */
export function riskOutputs(site: Site): Record<string, Output> {
  const outputs: Record<string, Output> = {
    footprintArea: { ...area, isHeadline: true, doc: "Map area that the plume has reached so far." },
    arrivalTime: { ...map, doc: "When the plume first reaches any depth of this place." },
  };
  if (site.canRecede) outputs.plumeArea = { ...area, doc: "Map area that the plume covers at the time." };
  if (site.distance)
    outputs.reach = {
      kind: "series",
      dimension: "length",
      isHeadline: true,
      doc: "The furthest that the plume has come from the nearest source.",
    };
  if (site.boundary) {
    outputs.crossingTime = {
      ...arrival,
      kind: "scalar",
      event: "crossing the boundary",
      doc: "When the plume first leaves the boundary.",
    };
    outputs[outsideName(site)] = {
      kind: "series",
      dimension: site.content,
      isHeadline: true,
      doc: "Injected fluid outside the boundary.",
    };
  }
  for (const { name } of site.receptors)
    outputs[`arrivalTime.${name}`] = {
      ...arrival,
      kind: "scalar",
      event: `reaching ${name}`,
      doc: "When the plume first reaches this point.",
    };
  if (site.review) {
    outputs.pressureFrontArea = { ...area, doc: "Map area above the critical overpressure at the time." };
    outputs.areaOfReview = {
      ...area,
      isHeadline: true,
      doc: "Map area that the plume or the pressure front has reached so far; a screening estimate.",
    };
    outputs.reviewTime = { ...map, doc: "When the plume or the pressure front first reaches this place." };
  }
  return outputs;
}
