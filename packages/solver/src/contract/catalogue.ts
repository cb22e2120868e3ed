import { closest } from "fastest-levenshtein";
import { InputError } from "../parameters";
import type { Model } from "./model";

/** Throws an InputError that lists the models there are. */
export function pickModel(models: readonly Model[], id: string): Model {
  const model = models.find((candidate) => candidate.id === id);
  if (model) return model;
  const ids = models.map((candidate) => candidate.id);
  const shown = id.slice(0, 80);
  throw InputError.at(
    "model",
    `There is no model "${shown}". Did you mean ${closest(shown, ids)}? The models are ${ids.join(", ")}.`,
  );
}
