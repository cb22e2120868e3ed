import { labelOfPath, notesByScenario, setParameterNote } from "@hedgerow/core/scenarios";
import { extendType, inputObjectType, mutationField, nullable, objectType } from "nexus";
import { authorField } from "../common/fields";
import { inputArgs } from "../common/input";
import { loadLatestParameters } from "./parameters";

export const ParameterNote = objectType({
  name: "ParameterNote",
  description: "Where a parameter's value comes from.",
  definition(t) {
    t.string("path", { description: "The parameter. A note follows its list item when that moves." });
    t.string("label", {
      description: "The parameter's name for people.",
      async resolve({ scenarioId, path }, _, context) {
        const { model, parameters } = await loadLatestParameters(context, scenarioId);
        return labelOfPath(model, parameters, path);
      },
    });
    t.string("text", { description: "The note, as plain text." });
    authorField(t, "Who last wrote it.");
    t.field("updatedAt", { type: "DateTime", description: "When it was last written." });
  },
});

export const ScenarioNotes = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("notes", {
      type: "ParameterNote",
      description: "The notes on its parameters.",
      resolve: ({ id }, _, context) => context.load(notesByScenario, id),
    });
  },
});

export const SetParameterNoteInput = inputObjectType({
  name: "SetParameterNoteInput",
  description: "A parameter's note.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.string("path", { description: "The parameter." });
    t.nonNull.string("text", { description: "The note. An empty text removes it." });
    t.string("base", {
      description:
        "The note that you began from, or an empty text if there was none. It clashes as `BaseLabels` do.",
    });
  },
});

export const noteMutation = mutationField("setParameterNote", {
  type: nullable("ParameterNote"),
  description: "Writes or removes a parameter's note.",
  args: inputArgs("SetParameterNoteInput"),
  resolve: (_, { input }, { caller }) => setParameterNote(caller, input),
});
