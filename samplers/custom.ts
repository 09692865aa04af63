// Inputs that a user's own module draws.
import { cellScores } from "./fields/histogram.js";
import { describeLimits, firstOutside, isWithin, type Limits } from "./limits.js";
import { defaultExport, describeThrown, type ModuleFile } from "./module-files.js";
import type { Input, Sampler, SamplerContext } from "./sampler.js";

/** Of each cell, in map coordinates [m]. */
export type CellCentres = Readonly<Record<"x" | "y" | "depth", Float64Array>>;

export interface DrawContext {
  /**
   * Independent standard normal numbers, and new ones at each call. They must be the only source of chance: they
   * depend on the seed, the input's path and the realization alone.
   */
  normals(count: number): Float64Array;
  /** Empty for a sampler of numbers. */
  readonly centres: CellCentres;
}

export interface CustomInput<Value = number | Float64Array> extends Input<Value> {
  readonly sampler: "custom";
  readonly file: ModuleFile;
  /** They may hold inputs themselves. */
  readonly parameters: unknown;
  /** Absent for a number. */
  readonly centres?: CellCentres;
  readonly limits: Limits;
  /** The SI unit. */
  readonly unit: string;
}

const nowhere = new Float64Array();

export function sampleCustom(input: CustomInput, context: SamplerContext): Sampler<number | Float64Array> {
  const { file, limits, centres } = input;
  const { path, lattice } = context;
  const draw = drawing(input, context);
  const refuse = (found: string, allowed: string) =>
    new RangeError(`${path} got ${found} from ${file.written}, but must be ${allowed}.`);
  context.markUncertain();
  if (!centres) {
    const record = context.record(input.unit);
    return (index) => {
      const value = draw(index);
      if (typeof value !== "number") throw refuse(`a value of type ${typeof value}`, "a number");
      record(value);
      if (isWithin(value, limits)) return value;
      throw refuse(String(value), describeLimits(limits));
    };
  }
  const values = new Float64Array(lattice.active.length);
  const sample = (index: number) => {
    const drawn = draw(index) as ArrayLike<number> | undefined;
    if (typeof drawn !== "object" || drawn?.length !== values.length)
      throw refuse(`${drawn?.length ?? "no array of"} values`, `one for each of the ${values.length} cells`);
    for (let cell = 0; cell < values.length; cell++) {
      const value = drawn[cell];
      values[cell] = !lattice.active[cell] ? 0 : typeof value === "number" ? value : Number.NaN;
    }
    const outside = firstOutside(values, limits, lattice.active);
    if (outside >= 0) throw refuse(`${drawn[outside]} in a cell`, describeLimits(limits));
    return values;
  };
  context.share("gaussian", (index) => cellScores(sample(index), lattice.active));
  return sample;
}

function drawing({ file, parameters, centres }: CustomInput, context: SamplerContext): Sampler<unknown> {
  const own = defaultExport(file) as { sample(parameters: unknown, context: DrawContext): unknown };
  const sampleParameters = context.nested("", parameters);
  return (index) => {
    const realized = sampleParameters(index);
    let calls = 0;
    const normals = (count: number) => {
      const draws = new Float64Array(count);
      context.draws.fill(`${context.path}#${calls++}`, index, draws);
      return draws;
    };
    try {
      return own.sample(realized, { normals, centres: centres ?? { x: nowhere, y: nowhere, depth: nowhere } });
    } catch (error) {
      throw new RangeError(`${context.path} could not be drawn by ${file.written}: ${describeThrown(error, file)}.`);
    }
  };
}
