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

/** The model that the file names or holds, or else the one that the option does. */
export function chooseModel(named: string | Model | undefined, option: string | Model | undefined): Model {
  const [inFile, asked] = [named, option].map((given) => {
    if (typeof given !== "string") return given;
    return given ? pickModel(models, given.trim().toLowerCase()) : undefined;
  });
  const identity = (model: Model): string => model.written?.digest ?? model.id;
  if (inFile && asked && identity(inFile) !== identity(asked)) {
    const [own, other] = [inFile, asked].map((model) => (model.written ? quoted(model.title) : model.id));
    const instead = own === other ? "but another version of its text" : `not ${other}`;
    throw InputError.at("model", `The file is for the model ${own}, ${instead}.`);
  }
  const model = asked ?? inFile;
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
