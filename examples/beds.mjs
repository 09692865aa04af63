// A sampler of your own: level beds of one thickness, each with an independent lognormal value.
export default {
  yields: "cells",

  // `measure` holds the dimension and limits of the property that is drawn, so the median takes its units.
  parameters: (kit, measure) =>
    kit.object({
      median: kit.number(measure).describe("Of all beds."),
      sigmaLn: kit.number({ dimension: "number", atLeast: 0 }).describe("The standard deviation of the logarithm."),
      bedThickness: kit.fixed({ dimension: "thickness", above: 0 }).describe("Such as 4 m."),
    }),

  sample({ median, sigmaLn, bedThickness }, { normals, centres }) {
    const fromDatum = centres.depth.map((depth) => Math.floor(depth / bedThickness));
    const first = fromDatum.reduce((least, bed) => Math.min(least, bed));
    const last = fromDatum.reduce((most, bed) => Math.max(most, bed));
    const scores = normals(last - first + 1);
    return fromDatum.map((bed) => median * Math.exp(sigmaLn * scores[bed - first]));
  },
};
