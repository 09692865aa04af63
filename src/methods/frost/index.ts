import type { Displacement } from "../../models/model.js";
import { Mistake } from "../../schema/problems.js";
import type { Method } from "../method.js";
import type { Study } from "../study.js";
import { FrostEstimate } from "./estimate.js";
import { flightStage } from "./flight-stage.js";
import { fitClock, pilotStage, steadyClock } from "./injection-time.js";

interface Setup extends Displacement {
  readonly pilots: number;
}

const setupOf = (study: Study) => study.method.setup as Setup;
const horizonOf = ({ times }: Study) => times[times.length - 1];

function frozenStreamlines(name: string, summary: string, isGaussian: boolean): Method<{ pilots: number }, Setup> {
  return {
    name,
    summary,
    settings: (kit) => ({
      pilots: kit
        .count(1, 1e6)
        .prefault(100)
        .describe("Full runs that fit the equivalent injection time; at most `realizations`."),
    }),
    prepare({ pilots }, model, typical, uncertain) {
      if (!model.displacement)
        throw new Mistake(
          `is ${model.name}, which has no time of flight, so ${name} does not apply. Use --method monte-carlo.`,
          ["type"],
        );
      return { ...model.displacement(typical, uncertain), pilots };
    },
    stages(study) {
      const { isRateSteady, pilots } = setupOf(study);
      const flights = flightStage(study);
      return isRateSteady ? [flights] : [pilotStage(Math.min(pilots, flights.count), horizonOf(study)), flights];
    },
    estimate(study, tallies) {
      const setup = setupOf(study);
      const clock = setup.isRateSteady ? steadyClock : fitClock(tallies[0], horizonOf(study));
      return new FrostEstimate(study, setup, clock, tallies[tallies.length - 1], isGaussian);
    },
  };
}

export const frost = frozenStreamlines(
  "frost",
  "Frozen streamlines, with a kernel density of ln(time of flight) in each cell.",
  false,
);
export const gfrost = frozenStreamlines(
  "gfrost",
  "Frozen streamlines, with a normal law for ln(time of flight); needs fewer realizations.",
  true,
);
