import type { Model, ModelResult } from "@hedgerow/solver";
import { modelsOf } from "../models/stored";
import { type Batch, certain } from "../rows";
import { scenariosById } from "../scenarios/line";
import type { Run } from "./lookup";

/** Texts that differ only in their labels share their results, so a stored one takes the labels of the model that shows it. */
export function inWordsOf<Part extends Partial<ModelResult>>(model: Model | null, part: Part): Part {
  return model?.written ? model.written.relabel(part) : part;
}

/** The model in whose words to show a run: its scenario's of today, unless that has other numbers. Null for a built-in one. */
export const wordingOfRuns: Batch<Run, Model | null> = async (reader, runs) => {
  const written = runs.filter(({ modelVersion }) => modelVersion !== null);
  if (written.length === 0) return runs.map(() => null);
  const scenarios = await scenariosById(
    reader,
    written.map(({ scenarioId }) => scenarioId),
  );
  const models = await modelsOf(reader, [...written, ...scenarios]);
  return runs.map((run) => {
    const index = written.indexOf(run);
    if (index < 0) return null;
    const [pinned, today] = [certain(models[index]), certain(models[written.length + index])];
    return today.written?.digest === pinned.written?.digest ? today : pinned;
  });
};
