// Runs a study from a program, stops it part of the way, and carries on. Usage: node library.mjs [folder]
import { query, run } from "plumecast";

const options = { out: process.argv[2] ?? "results/library", realizations: 400, workers: 1 };
const controller = new AbortController();

try {
  await run("plume-footprint", {
    ...options,
    signal: controller.signal,
    onProgress({ done, total }) {
      if (done === 0 || controller.signal.aborted) return;
      console.log(`Stopping after ${done} of ${total}`);
      controller.abort();
    },
  });
} catch (error) {
  if (error !== controller.signal.reason) throw error;
}

// The folder keeps what was done, so the same call finishes the rest.
const { folder } = await run("plume-footprint", { ...options, onNotice: console.log });
const { count, quantiles } = await query(folder, "finalReach");
console.log(`Median reach of ${count} realizations: ${(quantiles["0.5"] / 1000).toFixed(1)} km`);
