import { sweepOfStudies } from "@hedgerow/core/studies";
import {
  enumType,
  extendType,
  inputObjectType,
  intArg,
  list,
  mutationField,
  nonNull,
  objectType,
  stringArg,
} from "nexus";
import { inputArgs } from "../common/input";
import { membersOf } from "../comparisons/members";
import { UNIT } from "../comparisons/wording";
import { startFromInput, studyInputFields } from "./starting";

export const StartSweepInput = inputObjectType({
  name: "StartSweepInput",
  description: "A grid over any parameters, of up to 10,000 points.",
  definition(t) {
    studyInputFields(t);
    t.nonNull.list.nonNull.field("axes", { type: "AxisInput", description: "The parameters to vary." });
    t.list.nonNull.string("metrics", {
      description: "The keys of the metrics to draw, the main one first. All, unless given.",
    });
    t.float("settleWithin", {
      description:
        "With one axis: find its first value from which the main metric stays within this share of its last.",
    });
  },
});

export const sweepMutation = mutationField("startSweep", {
  type: "Study",
  description: "Queues a sweep. Points that the team has already solved are not solved again.",
  args: inputArgs("StartSweepInput"),
  resolve: (_, { input }, { caller }) => startFromInput(caller, "sweep", input),
});

export const StudySweep = extendType({
  type: "Study",
  definition(t) {
    t.nullable.field("sweep", {
      type: "SweepSummary",
      description: "What a sweep has found so far. Null for other kinds.",
      args: {
        metrics: list(
          nonNull(stringArg({ description: "Any of the model's metrics, in place of the study's own." })),
        ),
        mostCells: intArg({
          description:
            "Thins a larger grid to about this many cells, by leaving out values of its numeric axes at even steps. The whole grid, unless given.",
        }),
      },
      resolve: (study, view, context) => context.load(sweepOfStudies, study, view),
    });
  },
});

export const SweepSummary = objectType({
  name: "SweepSummary",
  description:
    "A sweep as whole grids, with the last axis varying fastest: of two axes, values i and j lie at i × (length of the second) + j. A cell's changes are the study's `changes`, then each axis's path and value.",
  definition(t) {
    t.string("sentence", { description: "What it shows, in plain words." });
    t.list.field("axes", { type: "Axis", description: "What it varies." });
    t.list.field("cells", { type: "SweepCellState", description: "How far each cell of the grid has come." });
    t.list.field("metrics", { type: "SweptMetric", description: "The metrics to draw, the main one first." });
    t.list.field("outcomes", { type: "SweptOutcome", description: "The results that are names." });
    t.nullable.int("thinnedFrom", {
      description:
        "How many cells the whole grid has, where `mostCells` left some out. The sentence and the shares are of them all.",
    });
    t.nullable.field("settled", {
      type: "Settling",
      description: "Set where `settleWithin` was asked, once every point is in.",
    });
  },
});

export const SweepCellState = enumType({
  name: "SweepCellState",
  description: "How far one point of a grid has come.",
  members: membersOf({
    pending: "It has not been solved yet.",
    solved: "It has its figures.",
    failed: "It could not be solved. `points(failed: true)` says why.",
  }),
});

export const SweptMetric = objectType({
  name: "SweptMetric",
  description: "One metric over a grid.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
    t.list.nullable.float("values", {
      description: "For each cell. Null where it is pending, failed or has no value.",
    });
    t.list.nullable.float("standardErrors", {
      description: "For each cell. Set where the value is simulated.",
    });
  },
});

export const SweptOutcome = objectType({
  name: "SweptOutcome",
  description: "A result that is a name, over a grid.",
  definition(t) {
    t.string("key", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.list.nullable.string("values", {
      description: "For each cell, the `value` of one of `shares`. Null unless it is solved.",
    });
    t.list.field("shares", {
      type: "OutcomeShare",
      description: "Every value that it can take, and how often it does.",
    });
  },
});

export const OutcomeShare = objectType({
  name: "OutcomeShare",
  description: "How often an outcome takes one value.",
  definition(t) {
    t.string("value", { description: "The value's public name." });
    t.string("label", { description: "Its name for people." });
    t.int("count", { description: "The points that have it." });
    t.float("share", { description: "Their share of the points solved." });
  },
});

export const Settling = objectType({
  name: "Settling",
  description: "The first value of an axis from which the main metric stays near its last.",
  definition(t) {
    t.int("index", {
      description: "Its place on the axis. The last place means that the result has not settled.",
    });
    t.nullable.field("value", { type: "JSON", description: "The value." });
    t.string("text", { description: "The value as people read it." });
    t.float("within", { description: "The tolerance, as a share of `reference`." });
    t.float("reference", { description: "The main metric at the axis's last value." });
  },
});
