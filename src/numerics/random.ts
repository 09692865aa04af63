import alea from "seedrandom/lib/alea.js";

// The ziggurat method (Marsaglia and Tsang, 2000): 256 layers of equal area under exp(−x²/2).
const layers = 256;
const tailStart = 3.654152885361009;
const layerArea = 4.92867323399e-3;
const density = (x: number) => Math.exp(-0.5 * x * x);
const widths = new Float64Array(layers + 1);
widths[0] = layerArea / density(tailStart);
widths[1] = tailStart;
for (let layer = 1; layer < layers - 1; layer++) {
  widths[layer + 1] = Math.sqrt(-2 * Math.log(layerArea / widths[layer] + density(widths[layer])));
}
const heights = widths.map(density);

/** Fills `target` with independent standard normal numbers that depend on `key` alone. */
export function fillNormal(key: string, target: Float64Array): void {
  const uniform = alea(key);
  for (let index = 0; index < target.length; ) {
    // Of the 32 random bits, 8 choose the layer and 24 the place in it.
    const scaled = uniform() * layers;
    const layer = scaled | 0;
    const x = (2 * (scaled - layer) - 1 + 2 ** -24) * widths[layer];
    if (Math.abs(x) < widths[layer + 1]) target[index++] = x;
    else if (layer === 0) target[index++] = Math.sign(x) * tail(uniform);
    else if (heights[layer] + uniform() * (heights[layer + 1] - heights[layer]) < density(x)) target[index++] = x;
  }
}

function tail(uniform: () => number): number {
  for (;;) {
    const excess = -Math.log(1 - uniform()) / tailStart;
    if (-2 * Math.log(1 - uniform()) > excess * excess) return tailStart + excess;
  }
}
