import type { Schema } from "../schema/combinators.js";
import { InputError, Mistake, type Path, type Problem } from "../schema/problems.js";
import type { Source } from "./source.js";

/** Gathers a workflow's mistakes, each with its place. */
export class Findings {
  private readonly problems: Problem[] = [];

  constructor(private readonly source: Source) {}

  get any(): boolean {
    return this.problems.length > 0;
  }

  add({ message, path }: Pick<Mistake, "message" | "path">, below: Path): void {
    const whole = [...below, ...path];
    this.problems.push({
      place: this.source.placeOf(whole),
      message: `${whole.join(".") || "The workflow"} ${message}`,
    });
  }

  /** Undefined if the value has mistakes, or is absent, which its parent reports. */
  read<Output>(schema: Schema<Output>, value: unknown, path: Path): Output | undefined {
    if (value === undefined) return undefined;
    const result = schema.safeParse(value);
    for (const issue of result.error?.issues ?? [])
      this.add({ message: issue.message, path: issue.path as Path }, path);
    return result.data;
  }

  /** Undefined if `work` finds a mistake. A sampler's RangeError already names its input. */
  attempt<Output>(work: () => Output, path: Path): Output | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof Mistake) this.add(error, path);
      else if (error instanceof RangeError)
        this.problems.push({
          place: this.source.placeOf(error.message.split(/[ :]/)[0].split(".")),
          message: error.message,
        });
      else throw error;
      return undefined;
    }
  }

  /** In the order of the file. */
  error(): InputError {
    return new InputError(
      this.problems.toSorted((a, b) => (a.place ?? "").localeCompare(b.place ?? "", "en", { numeric: true })),
    );
  }
}
