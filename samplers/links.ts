/** As `Sampler` of sampler.ts, which imports this file. */
type Sampler<Value> = (index: number) => Value;

export interface FaciesMap {
  readonly names: readonly string[];
  /** For each cell, an index into `names`. */
  readonly faciesOf: Uint8Array;
  /** The facies of the cells in which it is the same in every realization. */
  readonly observed: ReadonlyMap<number, number>;
}

/** What one input can offer to others. */
export interface Shared {
  /** The standard Gaussian field behind a cell property. */
  gaussian: Float64Array;
  facies: FaciesMap;
}

const wanted: Record<keyof Shared, string> = {
  gaussian: "a random field or an array",
  facies: "a property with facies",
};

/** Lets inputs use each other's realizations, in whatever order the workflow lists them. */
export class Links {
  private readonly offers = { gaussian: new Map(), facies: new Map() } as {
    [Kind in keyof Shared]: Map<string, Sampler<Shared[Kind]>>;
  };
  private readonly drawn = new Map<Sampler<unknown>, unknown>();
  /** The offers that are being drawn, outermost first. */
  private readonly open: { path: string; sampler: Sampler<unknown> }[] = [];

  /** @param root Links name their targets below this path. */
  constructor(private readonly root: string) {}

  /** Call before each realization. */
  reset(): void {
    this.drawn.clear();
    this.open.length = 0;
  }

  share<Kind extends keyof Shared>(kind: Kind, path: string, draw: Sampler<Shared[Kind]>): Sampler<Shared[Kind]> {
    const sampler = (index: number) => {
      if (!this.drawn.has(sampler)) {
        this.open.push({ path, sampler });
        this.drawn.set(sampler, draw(index));
        this.open.pop();
      }
      return this.drawn.get(sampler) as Shared[Kind];
    };
    this.offers[kind].set(path, sampler);
    return sampler;
  }

  /** @param from The path of the key that holds `target`. A bad target is a RangeError at the first draw. */
  follow<Kind extends keyof Shared>(kind: Kind, from: string, target: string): Sampler<Shared[Kind]> {
    const offers = this.offers[kind];
    const path = `${this.root}.${target}`;
    // From inside a facies, a property that has facies too stands for its value in the same one.
    const [facies = ""] = /(?:\.byFacies\.[^.]+)+/.exec(from) ?? [];
    const short = (whole: string) => whole.slice(this.root.length + 1);
    return (index) => {
      const sampler = offers.get(path + facies) ?? offers.get(path);
      if (!sampler) {
        const choices = [...offers.keys()].filter((other) => !from.startsWith(`${other}.`)).map(short);
        const fix = choices.length > 0 ? `Choose from: ${choices.join(", ")}.` : "The model has no other.";
        throw new RangeError(`${from} is "${target}", which is not the path of ${wanted[kind]}. ${fix}`);
      }
      const start = this.open.findIndex((offer) => offer.sampler === sampler);
      if (start >= 0) {
        const circle = [...this.open.slice(start), this.open[start]].map((offer) => short(offer.path));
        throw new RangeError(`${from} closes a circle: ${circle.join(" needs ")}. Remove one of these links.`);
      }
      return sampler(index);
    };
  }
}
