import type { CellCentres, CustomInput, DrawContext } from "../../../samplers/custom.js";
import type { Realized } from "../../../samplers/sampler.js";
import { cellCentre } from "../../flow/grid/geometry.js";
import type { Grid } from "../../flow/grid/grid.js";
import { convert, either, isMapping, type Schema, topic } from "../combinators.js";
import type { Kit } from "../kit.js";
import type { Measure } from "../quantities.js";
import { siUnit } from "../units.js";
import { moduleForm, UserModule } from "./module.js";

/** The default export of a module that `{ sampler: ./mine.js }` names. */
export interface CustomSampler<Parameters = unknown> {
  /** One number, which a cell property takes in all its cells, or a value for each cell. */
  readonly yields: "number" | "cells";
  /**
   * The keys beside `sampler`.
   * @param measure The dimension and limits of the input that is drawn.
   */
  parameters(kit: Kit, measure: Measure): Schema<Parameters>;
  /** In SI. Cells are numbered with x fastest. */
  sample(parameters: Realized<Parameters>, context: DrawContext): number | ArrayLike<number>;
}

/** Infers the type of a sampler's parameters from their declaration. */
export function defineSampler<Parameters>(sampler: CustomSampler<Parameters>): CustomSampler {
  return sampler as CustomSampler;
}

/** `builtIn`, or else what a user's module draws. `accept` turns that into the same kind of input. */
export function orCustomSampler<Output>(
  kit: Kit,
  measure: Measure,
  builtIn: Schema<Output>,
  accept: (input: CustomInput, module: UserModule) => Output,
): Schema<Output> {
  const form = topic("own sampler", () =>
    moduleForm("sampler", "The path of a module, such as ./my-sampler.js. It declares the other keys."),
  );
  return either(
    () => [builtIn, form],
    (written) => {
      if (!isMapping(written) || !("sampler" in written)) return builtIn;
      const module = new UserModule(kit.scope, written.sampler, "sampler");
      module.require({ parameters: "function", sample: "function" });
      const own = module.exported as unknown as CustomSampler;
      if (own.yields !== "number" && own.yields !== "cells")
        throw module.mistake('whose default export needs yields: "number" or yields: "cells"');
      const { dimension, ...limits } = measure;
      const { grid, units } = kit.scope;
      const declared = module.parameters(() => own.parameters(kit, measure));
      return convert(declared, (parameters) => {
        const centres = own.yields === "cells" ? centresOf(grid) : undefined;
        const unit = siUnit(units, dimension);
        const input = { sampler: "custom", file: module.file, parameters, centres, limits, unit } as const;
        return accept({ ...input, ...(centres ? {} : { measured: dimension }) }, module);
      });
    },
  );
}

function centresOf(grid: Grid | undefined): CellCentres {
  const [x, y, depth] = [0, 1, 2].map(() => new Float64Array(grid?.active.length ?? 0));
  for (let cell = 0; grid && cell < x.length; cell++) {
    const local = cellCentre(grid, cell);
    [x[cell], y[cell], depth[cell]] = local.map((value, axis) => value + grid.origin[axis]);
  }
  return { x, y, depth };
}
