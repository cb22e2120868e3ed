import { pointsByStudy, tablesOfStudies } from "@hedgerow/core/studies";
import { booleanArg, extendType, floatArg, list, nonNull, objectType, stringArg } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { withKeys } from "../common/input";
import { AS_VARIANT } from "./starting";

export const StudyPoint = objectType({
  name: "StudyPoint",
  description: "One solve of a study.",
  definition(t) {
    t.field("values", {
      type: "JSON",
      description:
        'A row of a data frame: "parameters.PATH" for what it varies, then each metric and outcome by its key, and "KEY.standardError" where simulated.',
    });
    t.list.field("changes", {
      type: "ParameterSetting",
      description: `Its changes to the scenario. ${AS_VARIANT}`,
    });
    t.nullable.string("error", { description: "Why it could not be solved." });
    t.boolean("reused", { description: "Whether the team had already solved its inputs." });
  },
});

export const StudyPointConnection = connectionOf("StudyPoint");

export const StudyPoints = extendType({
  type: "Study",
  definition(t) {
    t.field("points", {
      type: "StudyPointConnection",
      description:
        "Its points in the order in which they finished, so that a cursor later gives only new ones.",
      args: {
        ...pageArgs,
        failed: booleanArg({ description: "Only those that failed, or only those that did not." }),
      },
      resolve: (study, filter, context) => context.load(pointsByStudy, study, filter),
    });
    t.list.field("tables", {
      type: "Table",
      description: "What it has found so far, as labelled tables in the grid's order.",
      args: {
        keys: list(nonNull(stringArg({ description: "Only those with these keys." }))),
        worth: floatArg({ description: "Reads a robustness study at this worth, in place of its own." }),
      },
      resolve: async (study, { keys, worth }, context) =>
        withKeys(await context.load(tablesOfStudies, study, { worth }), keys),
    });
  },
});
