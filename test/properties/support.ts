import { randomDraws } from "../../samplers/draws.js";
import { InputSampler } from "../../samplers/inputs.js";
import { readPlan } from "../../src/workflow/plan.js";

export const millidarcy = 9.869232667160128e-16;

/** Cells of 10 x 10 x 2 m. */
export const gridOf = (cells) => ({ cells, size: cells.map((count, axis) => `${count * (axis < 2 ? 10 : 2)} m`) });

export function workflowOf(model, grid, realizations = 1) {
  return {
    version: 1,
    grid,
    model: {
      type: "two-phase",
      permeability: "100 mD",
      porosity: 0.2,
      viscosity: "1 cP",
      relativePermeability: { type: "corey", exponent: 2 },
      boundaries: [
        { name: "in", side: "west", pressure: "2 bar" },
        { name: "out", side: "east", pressure: "1 bar" },
      ],
      ...model,
    },
    times: ["1 day"],
    method: { type: "monte-carlo", realizations },
  };
}

/** The plan of a flood with these properties, and its realizations: permeability in mD, and porosity. */
export function rock(model, grid, realizations = 1) {
  const plan = readPlan(workflowOf(model, grid, realizations));
  const sampler = new InputSampler(plan.parameters, "model", randomDraws(1), plan.lattice);
  const draw = (index = 0) => {
    const { permeability, porosity } = sampler.sample(index);
    return { permeability: Array.from(permeability, (value) => value / millidarcy), porosity: Array.from(porosity) };
  };
  return { plan, draw, warnings: plan.warnings.join("\n") };
}

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const varianceOf = (values) => covarianceOf(values, values);
export const correlationOf = (a, b) => covarianceOf(a, b) / Math.sqrt(varianceOf(a) * varianceOf(b));

function covarianceOf(a, b) {
  const [meanA, meanB] = [meanOf(a), meanOf(b)];
  return meanOf(a.map((value, index) => (value - meanA) * (b[index] - meanB)));
}
