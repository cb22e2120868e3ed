import type { BriefSection, Origin } from "@hedgerow/core/briefs";
import { enumType, objectType } from "nexus";
import { membersOf } from "../comparisons/members";

// Strangers read these types, so none may lead to anything else of the team.

const SECTIONS: Record<BriefSection, string> = {
  effects: "The comparison's own sentence, and its ranking.",
  charts: "The charts, with a bar or a line for each design.",
  budget: "Public cost by year.",
  decisions: "A written model's decision map, of the baseline and the leading variant.",
  population: "Who in a population is moved, and who gets the money.",
  designs: "What each design changes.",
  scorecard: "Each design's figures.",
  assumptions: "Every parameter of the baseline.",
};

export const BriefSectionEnum = enumType({
  name: "BriefSection",
  description: "A part of a brief that its author can leave out.",
  members: membersOf(SECTIONS),
});

const ORIGINS: Record<Origin, string> = {
  paper: "The default, which is the paper's.",
  assumed: "The default, which is Hedgerow's own assumption.",
  example: "That of the example that the scenario began as.",
  template: "That of the template that the model's text resembles most.",
  text: "The default in a written model's text.",
  own: "Set for this scenario.",
};

export const AssumptionOrigin = enumType({
  name: "AssumptionOrigin",
  description: "Whose value an input has.",
  members: membersOf(ORIGINS),
});

export const BriefTable = objectType({
  name: "BriefTable",
  description: "A table that is already in words.",
  definition(t) {
    t.string("title", { description: "What it shows." });
    t.string("note", { description: "How to read it." });
    t.list.string("columns", { description: "The headings." });
    t.list.list.string("rows", {
      description: "A row's first cell names it. A cell's later lines are its small print.",
    });
  },
});

export const BriefCaveats = objectType({
  name: "BriefCaveats",
  description: "What a brief says of its own weaknesses, whatever its author chooses.",
  definition(t) {
    t.list.string("limits", { description: "What the model leaves out or cannot tell." });
    t.string("errors", { description: "The errors of method and of simulation, in words." });
    t.nullable.field("errorTable", { type: "BriefTable", description: "Null where no figure has an error." });
    t.string("origins", { description: "How many inputs are still the paper's or a template's, in words." });
    t.list.field("borrowed", { type: "BorrowedInputs", description: "Which those are." });
  },
});

export const BorrowedInputs = objectType({
  name: "BorrowedInputs",
  description: "Inputs of one origin, which were not set for a brief's scenario.",
  definition(t) {
    t.string("heading", { description: "Their origin, in words." });
    t.list.string("labels", { description: "Their names for people." });
  },
});

export const BriefMap = objectType({
  name: "BriefMap",
  description: "One design's decision map, frozen in a brief.",
  definition(t) {
    t.string("name", { description: "The design's name." });
    t.int("colour", { description: "The design's place in the palette." });
    t.field("decisions", { type: "DecisionMap", description: "Where each move is made." });
    t.list.field("series", { type: "Series", description: "The fans of its processes." });
  },
});

export const BriefEdition = objectType({
  name: "BriefEdition",
  description: "One of the editions at a brief's link.",
  definition(t) {
    t.int("number", { description: "From 1. Pass it to `brief` as `edition`." });
    t.string("note", { description: "What its author says has changed. It may be empty." });
    t.field("publishedAt", { type: "DateTime", description: "When it was frozen." });
  },
});
