import type * as z from "zod";
import { type FluidPair, fluidPair, type PhasePair, tracerCurves } from "../../flow/rock/relative-permeability.js";
import type { Kit, Realized } from "../../schema/kit.js";
import { Mistake } from "../../schema/problems.js";
import { boundariesSchema } from "../boundaries.js";
import { curvesSchema, sharedOrPair } from "./curves.js";

export function parameters(kit: Kit) {
  return kit.object({
    permeability: kit
      .cells({ dimension: "permeability", atLeast: 0 })
      .describe("Absolute permeability, such as 200 mD."),
    porosity: kit
      .cells({ dimension: "fraction", atLeast: 0, atMost: 1 })
      .describe("Pore volume over bulk volume, such as 0.2."),
    viscosity: sharedOrPair(kit, kit.number({ dimension: "viscosity", above: 0 })).describe(
      "Such as { injected: 0.06 cP, resident: 0.6 cP }.",
    ),
    relativePermeability: curvesSchema(kit).describe("Such as { type: corey, exponent: 2 }."),
    initialSaturation: kit
      .number({ dimension: "fraction", atLeast: 0, below: 1 })
      .optional()
      .describe("Of the injected fluid. By default, where the curves start."),
    boundaries: boundariesSchema(kit).describe(
      "A list of open boundaries, each with a name, a side or box, and a pressure or rate.",
    ),
    transport: kit.choice("finite-volume", "streamline").prefault("finite-volume"),
    pressureUpdates: kit
      .count(0, 100_000)
      .prefault(40)
      .describe("Pressure solves up to the last time. 0 keeps the initial flow."),
    breakthroughCut: kit
      .fixed({ dimension: "fraction", above: 0, below: 1 })
      .prefault(0.01)
      .describe("The injected fluid's share of an outlet cell's flow that counts as breakthrough."),
  });
}

export type Inputs = Realized<z.output<ReturnType<typeof parameters>>>;

function pair(value: number | PhasePair): PhasePair {
  return typeof value === "number" ? { injected: value, resident: value } : value;
}

export function fluidsOf({ relativePermeability: curves, viscosity, initialSaturation }: Inputs): {
  fluids: FluidPair;
  initial: number;
} {
  const written =
    curves.type === "tracer"
      ? tracerCurves
      : curves.type === "corey"
        ? { ...curves, exponent: pair(curves.exponent) }
        : curves;
  const fluids = fluidPair(written, pair(viscosity));
  return { fluids, initial: initialSaturation ?? fluids.lowest };
}

export function check(inputs: Inputs): Mistake[] {
  const { relativePermeability: curves, boundaries } = inputs;
  const { fluids, initial } = fluidsOf(inputs);
  const viscosity = pair(inputs.viscosity);
  const mistakes: Mistake[] = [];
  if (fluids.lowest >= fluids.highest) {
    mistakes.push(
      new Mistake("leaves no saturation at which both fluids move. The two must sum to less than 1.", [
        "relativePermeability",
        "residual",
      ]),
    );
  } else if (initial >= fluids.highest) {
    mistakes.push(
      new Mistake(`is ${initial}, but the resident fluid moves only below ${fluids.highest}. Lower it.`, [
        "initialSaturation",
      ]),
    );
  }
  if (curves.type === "tracer" && viscosity.injected !== viscosity.resident) {
    mistakes.push(
      new Mistake("differs between the fluids, but a tracer does not change the fluid. Give one value.", ["viscosity"]),
    );
  }
  if (!inputs.porosity.some((porosity, cell) => porosity > 0 && inputs.permeability[cell] > 0)) {
    mistakes.push(
      new Mistake("or permeability is 0 in every cell, so nothing can flow. Give both a value above 0.", ["porosity"]),
    );
  }
  const pressures = new Set(boundaries.flatMap(({ pressure }) => pressure ?? []));
  const rates = boundaries.flatMap(({ rate }) => rate || []);
  if (pressures.size === 0 || boundaries.length < 2) {
    mistakes.push(
      new Mistake(
        "has no outlet. Incompressible flow needs an inlet and an outlet, and a pressure on at least one of them, such as { name: outlet, side: east, pressure: 0 }.",
        ["boundaries"],
      ),
    );
  } else if (pressures.size === 1 && rates.length === 0) {
    mistakes.push(
      new Mistake(
        "are all at one pressure, so there is no inlet and no outlet. Raise the inlet's pressure, or give it a rate.",
        ["boundaries"],
      ),
    );
  }
  return mistakes;
}
