import type { Model } from "./model.js";
import { twoPhase } from "./two-phase/index.js";

export const models: readonly Model[] = [twoPhase];

export function modelNamed(name: string): Model {
  const model = models.find((candidate) => candidate.name === name);
  if (!model) throw new Error(`There is no model named "${name}".`);
  return model;
}
