import {
  InputError,
  type Issue,
  type JsonObject,
  LimitError,
  type Model,
  models,
  type ParameterChange,
  pickModel,
} from "@hedgerow/solver";
import { FileError, quoted, settledBy } from "../file-error";

export interface ScenarioVariant {
  name: string;
  description: string;
  changes: ParameterChange[];
}

export interface ScenarioFile {
  model: Model;
  name?: string;
  description?: string;
  /** Full and valid. */
  parameters: JsonObject;
  variants: ScenarioVariant[];
}

const MOST_VARIANTS_A_FILE = 200;
const MOST_CHANGES = 2000;

export function refuseManyChanges(changes: ParameterChange[]): void {
  if (changes.length <= MOST_CHANGES) return;
  throw new LimitError(
    "changes in a variant or a column",
    `there are ${changes.length}, and the limit is ${MOST_CHANGES}.`,
  );
}

/** The model that the file names, or else the one that the option does. */
export function chooseModel(named: string | undefined, option: string | undefined): Model {
  const [inFile, asked] = [named, option].map((id) =>
    id ? pickModel(models, id.trim().toLowerCase()) : undefined,
  );
  if (inFile && asked && inFile !== asked) {
    throw InputError.at("model", `The file is for the model ${inFile.id}, not ${asked.id}.`);
  }
  const model = inFile ?? asked;
  if (model) return model;
  const titles = Object.fromEntries(models.map(({ id, title }) => [id, title]));
  throw new FileError("no-model", {}, "The file does not name its model.", settledBy("model", titles));
}

export function checkVariantNames(names: string[]): void {
  if (names.length > MOST_VARIANTS_A_FILE) {
    throw new LimitError(
      "variants in a file",
      `this one has ${names.length}, and the limit is ${MOST_VARIANTS_A_FILE}.`,
    );
  }
  const folded = names.map((name) => name.toLowerCase());
  const repeated = names.find((name, index) => folded.indexOf(name.toLowerCase()) < index);
  if (repeated !== undefined) throw InputError.at("variants", `Two variants are named ${quoted(repeated)}.`);
}

/** Runs `work`, and adds to whatever it finds wrong. */
export function rewordingIssues<Value>(work: () => Value, reword: (issues: Issue[]) => InputError): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof FileError) ? reword(error.issues) : error;
  }
}
