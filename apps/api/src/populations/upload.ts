import { applyPopulation, populationFormats, previewPopulation } from "@hedgerow/core/files";
import { extendType, idArg, inputObjectType, mutationField, objectType, queryField } from "nexus";
import { inputArgs } from "../common/input";
import { linked } from "../files/downloads";

const FILE = {
  type: "FileInput",
  description:
    "CSV or xlsx, or pasted cells: a row an investor, with `name`, `group`, `count`, and columns named by a parameter's path or label.",
} as const;

export const PopulationColumn = objectType({
  name: "PopulationColumn",
  description: "A column of a file, and the parameter that it was taken for.",
  definition(t) {
    t.string("heading", { description: "As the file has it." });
    t.string("path", { description: "The parameter's dotted path." });
    t.string("label", { description: "The parameter's name for people." });
    t.string("unit", { description: "The parameter's unit, if it has one." });
  },
});

export const PopulationPreview = objectType({
  name: "PopulationPreview",
  description: "A table of investors, as it was read from a file.",
  definition(t) {
    t.field("investors", { type: "JSON", description: "The rows, as the value of `population.investors`." });
    t.int("rowCount", { description: "How many there are.", resolve: ({ investors }) => investors.length });
    t.list.field("columns", { type: "PopulationColumn", description: "Those beyond name, group and count." });
    t.list.string("warnings", { description: "What was left out or assumed." });
    t.field("proposal", {
      type: "Proposal",
      description: "What applying it would change.",
      resolve: (preview) => preview.proposal(),
    });
  },
});

export const PreviewPopulationInput = inputObjectType({
  name: "PreviewPopulationInput",
  description: "A table of investors to read.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.field("file", FILE);
    t.field("parameters", {
      type: "JSON",
      description: "The values to match the columns against. The latest version's, unless given.",
    });
  },
});

export const ApplyPopulationInput = inputObjectType({
  name: "ApplyPopulationInput",
  description: "A table of investors to save.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.field("file", FILE);
    t.nonNull.int("baseVersion", { description: "The version to change: the proposal's `baseVersion`." });
    t.string("source", {
      description: "Where the table comes from. It goes into the version's message and the table's note.",
    });
  },
});

export const populationQuery = queryField("previewPopulation", {
  type: "PopulationPreview",
  description: "Reads a table of investors for a scenario, without storing anything.",
  args: inputArgs("PreviewPopulationInput"),
  resolve: (_, { input }, { caller }) => previewPopulation(caller, input),
});

export const populationMutation = mutationField("applyPopulation", {
  type: "SaveScenarioResult",
  description: "Saves a version whose investors are the file's. With one bad cell, nothing is stored.",
  args: inputArgs("ApplyPopulationInput"),
  resolve: (_, { input }, { caller }) => applyPopulation(caller, input),
});

export const ScenarioPopulation = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("populationDownloads", {
      type: "Download",
      description: "Its table of investors, as files that upload again.",
      args: { variantId: idArg({ description: "Take the table as this variant has it." }) },
      resolve: ({ id }, { variantId }) =>
        linked(
          `scenarios/${id}/population/export`,
          populationFormats,
          variantId ? { variant: variantId } : {},
        ),
    });
  },
});
