import type * as z from "zod";
import { sides } from "../../flow/grid/mesh.js";
import type { Kit, Realized } from "../../schema/kit.js";
import { Mistake } from "../../schema/problems.js";
import { wholeOrParts } from "../parts/phases.js";
import { checkFluids, fluidParameters, siteFluidsOf } from "../parts/site-fluids.js";
import { checkWells, wellsSchema } from "../wells/schema.js";

export const mapSides = [sides[0], sides[1], sides[2], sides[3]] as const;

export function parameters(kit: Kit) {
  const { grid, isThicknessAssumed } = kit.scope;
  const residual = kit.number({ dimension: "fraction", atLeast: 0, below: 1 });
  const endPoint = kit.number({ dimension: "fraction", above: 0, atMost: 1 });
  const compressibility = kit.number({ dimension: "compressibility", atLeast: 0 });
  const azimuth = kit.number({ dimension: "angle" }).describe("Clockwise from north, such as 90 deg.");
  const written = kit.object({
    permeability: kit.cells({ dimension: "permeability", atLeast: 0 }).describe("The mean over depth, such as 200 mD."),
    porosity: kit.cells({ dimension: "fraction", atLeast: 0, atMost: 1 }).describe("The mean over depth, such as 0.2."),
    caprockDepth: kit.cells({ dimension: "thickness" }).describe("Such as 1500 m, or { file: top.irap, unit: m }."),
    thickness: kit
      .cells({ dimension: "thickness", atLeast: 0 })
      .optional()
      .describe("Of the aquifer. Give one of this, baseDepth and grid.thickness."),
    baseDepth: kit
      .cells({ dimension: "thickness" })
      .optional()
      .describe("In place of thickness. Where it is above the caprock, the aquifer pinches out."),
    dip: kit
      .object({
        angle: kit
          .number({ dimension: "angle", above: -0.35, below: 0.35 })
          .describe("Below the horizontal, such as 0.5 deg."),
        azimuth,
      })
      .optional()
      .describe("Tilts the aquifer about the middle of the grid, so that it deepens towards the azimuth."),
    ...fluidParameters(kit),
    residualSaturation: kit
      .object({
        injected: residual.describe("The CO2 left behind the plume."),
        resident: residual.describe("The brine left in the plume."),
      })
      .describe("Such as { injected: 0.2, resident: 0.3 }."),
    relativePermeability: kit
      .object({
        injected: endPoint.describe("Of CO2 in the plume."),
        resident: endPoint.prefault(1).describe("Of brine in its wake."),
      })
      .describe("Of CO2 in the plume and of brine in its wake, such as { injected: 0.6, resident: 0.4 }."),
    compressibility: wholeOrParts(
      kit,
      compressibility,
      kit.object({
        rock: compressibility.describe("Of the pores."),
        brine: compressibility.optional().describe("By default, that of the conditions."),
      }),
    )
      .prefault(0)
      .describe("Of pores and brine together, or { rock, brine }."),
    dissolution: kit
      .object({
        rate: kit
          .number({ dimension: "massFlux", atLeast: 0 })
          .describe("Into the brine, wherever there is CO2, such as 0.5 kg/(m2 yr)."),
        solubility: kit
          .number({ dimension: "density", atLeast: 0 })
          .optional()
          .describe("The CO2 that saturates a volume of brine. By default, that of the conditions."),
      })
      .optional()
      .describe("Without it, no CO2 dissolves."),
    regionalFlow: kit
      .object({
        velocity: kit.number({ dimension: "velocity", atLeast: 0 }).describe("Darcy velocity, such as 0.1 m/yr."),
        azimuth,
        referencePermeability: kit
          .number({ dimension: "permeability", above: 0 })
          .describe("At which the gradient gives that velocity."),
      })
      .optional()
      .describe("Sets the pressure gradient that gives this flow of groundwater."),
    closedSides: kit
      .list(kit.choice(...mapSides), 0, 4)
      .prefault([])
      .describe("The others keep their initial pressure."),
    initialPressure: kit
      .number({ dimension: "pressure" })
      .optional()
      .describe(
        "At datumDepth, for well pressures and limits. By default that of the conditions at the first injector's caprock, or else hydrostatic from the surface.",
      ),
    datumDepth: kit.fixed({ dimension: "thickness" }).optional().describe("Where initialPressure holds."),
    initialThickness: kit
      .cells({ dimension: "thickness", atLeast: 0 })
      .optional()
      .describe("Of mobile CO2 that is there at the start."),
    // The model has its own thickness, so the wells need none from the grid.
    wells: wellsSchema({ ...kit, scope: { ...kit.scope, isThicknessAssumed: false } }).describe(
      "Vertical, and open throughout. A producer takes both fluids.",
    ),
    pressureUpdates: kit
      .count(1, 100_000)
      .prefault(40)
      .describe("Pressure solves in the first period of the wells' schedules. Later periods get up to as many."),
  });
  return kit.convert(written, (model) => {
    if (grid && (grid.kind !== "cartesian" || grid.shape[2] > 1))
      throw new Mistake(
        "is vertical-equilibrium, which needs a map for its grid, such as { cells: [100, 50], size: [10 km, 5 km] }.",
        ["type"],
      );
    const given = [model.thickness, model.baseDepth, isThicknessAssumed ? undefined : grid].filter(Boolean).length;
    if (grid && given !== 1) throw new Mistake("needs exactly one of thickness, baseDepth and grid.thickness.");
    if ((model.initialPressure === undefined) !== (model.datumDepth === undefined))
      throw new Mistake("needs both initialPressure and datumDepth, or neither.");
    const deviated = model.wells.findIndex((well) => well.trajectory || well.intervals || well.depth || well.crossflow);
    if (deviated >= 0)
      throw new Mistake("must be vertical and open throughout in this model. Place it with at or cell alone.", [
        "wells",
        deviated,
      ]);
    if (model.wells.every(({ type }) => type === "producer") && !model.initialThickness)
      throw new Mistake(
        "has no injector, so there is no CO2. Add one, such as { name: I1, at: [2 km, 3 km], rate: 1 Mt/yr, until: 25 yr }.",
        ["wells"],
      );
    return model;
  });
}

export type Inputs = Realized<z.output<ReturnType<typeof parameters>>>;

/** Of pores and brine together [1/Pa]; NaN if that of the brine is not known. */
export function totalCompressibility(inputs: Inputs): number {
  const { compressibility } = inputs;
  if (typeof compressibility === "number") return compressibility;
  return compressibility.rock + (compressibility.brine ?? siteFluidsOf(inputs).brineCompressibility ?? Number.NaN);
}

export function check(inputs: Inputs): Mistake[] {
  const { permeability, residualSaturation, dissolution, wells } = inputs;
  const mistakes = checkFluids(inputs, true);
  if (mistakes.length > 0) return mistakes;
  const refuse = (message: string, ...path: string[]) => mistakes.push(new Mistake(message, path));
  const { density, solubility } = siteFluidsOf(inputs);
  if (density && density.injected > density.resident)
    refuse(
      "is greater for the injected fluid, which would sink. This model needs it to be the lighter one.",
      "density",
    );
  if (residualSaturation.injected + residualSaturation.resident > 0.99)
    refuse("leaves no saturation at which CO2 moves. The two must sum to less than 0.99.", "residualSaturation");
  if (dissolution && (dissolution.solubility ?? solubility) === undefined)
    refuse(
      "is missing. Give it, such as 45 kg/m3, or give conditions from 12 to 100 degC and up to 60 MPa.",
      "dissolution",
      "solubility",
    );
  if (Number.isNaN(totalCompressibility(inputs)))
    refuse("is missing. Give it, or give conditions.", "compressibility", "brine");
  if (new Set(inputs.closedSides).size === 4 && totalCompressibility(inputs) === 0)
    refuse("leaves no way for brine to make room. Open a side, or give a compressibility.", "closedSides");
  if (inputs.baseDepth?.every((base, cell) => base <= inputs.caprockDepth[cell]))
    refuse("is nowhere below the caprock. Depths count downwards; check that the two are not swapped.", "baseDepth");
  return [...mistakes, ...checkWells(wells, (cell) => [permeability[cell], permeability[cell], 0], true)];
}
