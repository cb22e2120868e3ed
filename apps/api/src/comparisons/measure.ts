import { arg, enumType, objectType, stringArg } from "nexus";
import { membersOf } from "./members";
import { BETTER, MEASURE, UNIT } from "./wording";

export const Better = enumType({
  name: "Better",
  description: "Which way a measure should move.",
  members: membersOf({ more: "Up, as for uptake.", less: "Down, as for emissions." }),
});

export const measureArgs = {
  measure: stringArg({ description: MEASURE }),
  better: arg({ type: "Better", description: BETTER }),
};

export const Measure = objectType({
  name: "Measure",
  description: "What public money is to buy. Verdicts, costs per unit and ranks are about it.",
  definition(t) {
    t.string("key", { description: "The metric's public name." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
    t.field("better", { type: "Better", description: "Which way it should move." });
  },
});

export const MethodCheck = objectType({
  name: "MethodCheck",
  description: "How far a comparison's verdict can be trusted, given the error of its method.",
  definition(t) {
    t.boolean("couldChangeVerdict", {
      description:
        "Whether a finer method could give another winner or other close rivals, or where none wins, other verdicts.",
    });
    t.list.string("missing", { description: "The names of the designs whose error was not computed." });
    t.string("note", { description: "Both in words, with which the sentence ends. Empty if all is well." });
    t.nullable.field("finer", { type: "FinerMethod", description: "Null where the model offers none." });
  },
});

export const FinerMethod = objectType({
  name: "FinerMethod",
  description: "A method with a smaller error, on which to rerun a comparison.",
  definition(t) {
    t.string("label", { description: "Reads as an action." });
    t.string("help", { description: "What it does." });
    t.list.field("changes", {
      type: "ParameterSetting",
      description: "Save them to the scenario, and start the comparison again.",
    });
  },
});
