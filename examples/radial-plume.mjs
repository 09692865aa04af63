// A model of your own: how far CO2 spreads under a flat caprock from one well, where viscous forces outweigh buoyancy.
// With a sharp interface and the mobility ratio λ > 1, the tip is at r = √(λ·Q·t / (π·φ·H)).
export default {
  name: "radial-plume",
  summary: "The radius of the plume round one injector.",
  isGridOptional: true,

  parameters: (kit) =>
    kit.object({
      rate: kit.number({ dimension: "volumeRate", above: 0 }).describe("At reservoir conditions, such as 2000 m3/day."),
      porosity: kit.number({ dimension: "fraction", above: 0, atMost: 1 }).describe("Such as 0.2."),
      thickness: kit.number({ dimension: "thickness", above: 0 }).describe("Of the aquifer, such as 50 m."),
      mobilityRatio: kit.number({ dimension: "number", atLeast: 1 }).prefault(5).describe("Of CO2 over brine."),
    }),

  outputs: () => ({
    radius: { kind: "series", dimension: "length", isHeadline: true, doc: "From the well to the tip of the plume." },
  }),

  // Inputs and outputs are in SI, and every distribution has become a number by now.
  simulate({ rate, porosity, thickness, mobilityRatio }, { times }) {
    const radius = times.map((time) => Math.sqrt((mobilityRatio * rate * time) / (Math.PI * porosity * thickness)));
    return { series: { radius } };
  },
};
