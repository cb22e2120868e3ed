import { type ParameterRules, upgradeParameters } from "@hedgerow/parameters";
import {
  holdsSince,
  type JsonObject,
  LimitError,
  type Model,
  modelInCurrency,
  pickModel,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { type Batch, certain, one, type Reader } from "../rows";
import { modelLine, modelOfVersion, type PinnedModel } from "./line";

/** How a scenario, a run or a study names its model. */
export interface ModelReference {
  model: string;
  modelVersion: number | null;
}

/** Where a reference becomes a model. All that follows is handed the model, and cannot tell which kind it has. */
export const modelsOf: Batch<ModelReference, PinnedModel> = async (reader, references) => {
  const pins = references.flatMap(({ model: id, modelVersion: number }) =>
    number === null ? [] : { id, number },
  );
  const versions = pins.length > 0 ? await modelLine.byNumber(reader, pins) : [];
  return references.map(({ model, modelVersion }) =>
    modelVersion === null ? pickModel(reader.models, model) : modelOfVersion(certain(versions.shift())),
  );
};

export function readModel(reader: Reader, reference: ModelReference): Promise<Model> {
  return one(modelsOf(reader, [reference]));
}

export interface Inputs {
  /** With its units in the currency of the parameters. */
  model: PinnedModel;
  parameters: JsonObject;
}

type StoredInputs = ModelReference & { parameters: JsonObject };

/** All stored parameters are read through this, which brings them up to date with their model. */
export const inputsOf: Batch<StoredInputs, Inputs> = async (reader, rows) =>
  (await modelsOf(reader, rows)).map((model, index) => {
    const parameters = upgradeParameters(schemaOf(model), certain(rows[index]).parameters);
    return { model: modelInCurrency(model, parameters), parameters };
  });

export function readInputs(reader: Reader, row: StoredInputs): Promise<Inputs> {
  return one(inputsOf(reader, [row]));
}

/** Today's engine version, if it gives other numbers for these inputs than the one that was pinned. */
export function newerEngine({ model, parameters }: Inputs, pinned: { engineVersion: number }): number | null {
  return holdsSince(model, parameters, pinned.engineVersion) ? null : model.engineVersion;
}

export function rulesOf(model: Model): ParameterRules {
  return { schema: schemaOf(model), resolve: (values, changes) => resolveParameters(model, values, changes) };
}

/** The seconds that a run would take, or why a written model is too large even to count. */
export function estimate({
  model,
  parameters,
}: Inputs): { seconds: number; refusal: null } | { seconds: null; refusal: string } {
  try {
    return { seconds: model.estimateWork(parameters), refusal: null };
  } catch (error) {
    if (error instanceof LimitError) return { seconds: null, refusal: error.message };
    throw error;
  }
}
