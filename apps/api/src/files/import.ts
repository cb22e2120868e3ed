import { importScenario, previewImport } from "@hedgerow/core/files";
import { type core, enumType, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { inputArgs } from "../common/input";

export const FileInput = inputObjectType({
  name: "FileInput",
  description:
    "A file. If it is ambiguous, the error's extensions hold `row`, `column`, `cause` and a `settlement`: the option to pass, with its choices. Choices of `where` add up in a list. If the settlement has a `file`, the option belongs to the `index` or the `second` series of a calibration.",
  definition(t) {
    t.string("name", { description: "Its name, whose ending helps to tell its format." });
    t.string("base64", { description: "Its bytes." });
    t.string("text", { description: "Or its text, such as cells pasted from a spreadsheet." });
    t.field("options", {
      type: "JSON",
      description: 'What settles an ambiguity, such as `{ "dateOrder": "dmy" }`.',
    });
  },
});

export const ImportEffect = enumType({
  name: "ImportEffect",
  description: "What an import does with one of the file's variants.",
  members: [
    { name: "ADDED", description: "The scenario has none of this name." },
    { name: "CHANGED", description: "The one of this name gets a new version." },
    { name: "UNCHANGED", description: "The one of this name is the same." },
  ],
});

export const ImportedVariant = objectType({
  name: "ImportedVariant",
  description: "A variant in a scenario file.",
  definition(t) {
    t.string("name", { description: "Its name." });
    t.field("effect", { type: "ImportEffect", description: "What importing does with it." });
    t.list.field("differences", {
      type: "ParameterDifference",
      description: "From the variant that it replaces, or else from the imported baseline.",
    });
  },
});

export const ImportPreview = objectType({
  name: "ImportPreview",
  description: "What importing a scenario file would store.",
  definition(t) {
    t.field("model", { type: "Model", description: "The file's model." });
    t.string("name", { description: "The name that the scenario has, or would get." });
    t.list.field("differences", {
      type: "ParameterDifference",
      description: "From the scenario's latest version, or for a new scenario from the defaults.",
    });
    t.list.field("variants", {
      type: "ImportedVariant",
      description: "The file's variants. Others stay as they are.",
    });
    t.string("fingerprint", {
      description: "Pass it to `importScenario`, which then refuses if anyone has saved meanwhile.",
    });
  },
});

function importFields(t: core.InputDefinitionBlock<string>): void {
  t.id("teamId", { description: "The team in which to make a new scenario." });
  t.id("scenarioId", { description: "Or the scenario to give a new version." });
  t.nonNull.field("file", {
    type: "FileInput",
    description: "JSON, YAML, or a CSV or xlsx sheet with a column a variant.",
  });
}

export const PreviewImportInput = inputObjectType<string>({
  name: "PreviewImportInput",
  description: "A scenario file, and where it would go.",
  definition: importFields,
});

export const ImportScenarioInput = inputObjectType<string>({
  name: "ImportScenarioInput",
  description: "A scenario file, and where it goes.",
  definition(t) {
    importFields(t);
    t.string("name", { description: "A new scenario's name. The file's, unless given." });
    t.string("fingerprint", { description: "That of the preview which you saw." });
  },
});

export const importQuery = queryField("previewImport", {
  type: "ImportPreview",
  description: "Reads a scenario file and says what it would change, without storing anything. For editors.",
  args: inputArgs("PreviewImportInput"),
  resolve: (_, { input }, { caller }) => previewImport(caller, input),
});

export const importMutation = mutationField("importScenario", {
  type: "Scenario",
  description: "Stores a scenario file with its variants, whole or not at all.",
  args: inputArgs("ImportScenarioInput"),
  resolve: (_, { input }, { caller }) => importScenario(caller, input),
});
