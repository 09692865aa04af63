import type { CellInput, NumberInput } from "../../samplers/sampler.js";
import { uncertainNumber } from "./distributions.js";
import { type Kit, shapes } from "./kit.js";
import { orCustomSampler } from "./modules/sampler.js";
import { cellProperty } from "./properties/cell-property.js";
import { quantity } from "./quantities.js";
import type { Scope } from "./scope.js";

export function kitFor(scope: Scope): Kit {
  const kit: Kit = {
    ...shapes,
    scope,
    fixed: (measure) => quantity(scope.units, measure),
    number: (measure) =>
      orCustomSampler(kit, measure, uncertainNumber(scope.units, measure), (input, module) => {
        if (input.centres) throw module.mistake("which yields cells, but this key takes one number");
        return input as NumberInput;
      }),
    cells: (measure) =>
      orCustomSampler(kit, measure, cellProperty(scope, measure, kit.cells), (input) => {
        const cells = input.centres ? (input as CellInput) : { sampler: "even", value: input };
        return { ...cells, dimension: measure.dimension };
      }),
  };
  return kit;
}
