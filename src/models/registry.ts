import type { Model } from "./model.js";
import { singlePhase } from "./single-phase/index.js";
import { twoPhase } from "./two-phase/index.js";

export const models: readonly Model[] = [twoPhase, singlePhase];

export function modelNamed(name: string): Model {
  const model = models.find((candidate) => candidate.name === name);
  if (!model) throw new Error(`There is no model named "${name}".`);
  return model;
}
