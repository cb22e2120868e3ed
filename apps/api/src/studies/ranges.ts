import { offeredRanges } from "@hedgerow/core/studies";
import { enumType, extendType, idArg, inputObjectType, objectType } from "nexus";
import { membersOf } from "../comparisons/members";
import { UNIT } from "../comparisons/wording";

const PATH = "The dotted path of a number.";
const RELATIVE = "Whether the draw multiplies the scenario's value.";
const NUMBERS = {
  low: "The lower end of a uniform or triangular range.",
  mode: "The likeliest value of a triangular range.",
  high: "The upper end of a uniform or triangular range.",
  mean: "The mean of a normal or lognormal value.",
  sd: "The standard deviation of a normal or lognormal value.",
};

export const RangeDistribution = enumType({
  name: "RangeDistribution",
  description: "How an assumption is drawn. Draws are cut to what the parameter allows.",
  members: membersOf({
    uniform: "Evenly from `low` to `high`.",
    triangular: "From `low` to `high`, most often near `mode`.",
    normal: "A bell around `mean`, with `sd`.",
    lognormal: "Above 0 and skewed, with the `mean` and `sd` of the value itself.",
  }),
});

export const AssumptionRangeInput = inputObjectType({
  name: "AssumptionRangeInput",
  description: "How uncertain one assumption is, in base units.",
  definition(t) {
    t.nonNull.string("path", { description: PATH });
    t.field("distribution", { type: "RangeDistribution", description: "Uniform, unless given." });
    for (const [name, description] of Object.entries(NUMBERS)) t.float(name, { description });
    t.boolean("relative", { description: RELATIVE });
  },
});

export const AssumptionRange = objectType({
  name: "AssumptionRange",
  description: "How uncertain one assumption is, in base units. It can be sent back as an input.",
  definition(t) {
    t.string("path", { description: PATH });
    t.field("distribution", { type: "RangeDistribution", description: "How it is drawn." });
    t.nullable.float("low", { description: NUMBERS.low });
    t.nullable.float("mode", { description: NUMBERS.mode });
    t.nullable.float("high", { description: NUMBERS.high });
    t.nullable.float("mean", { description: NUMBERS.mean });
    t.nullable.float("sd", { description: NUMBERS.sd });
    t.nullable.boolean("relative", { description: RELATIVE });
  },
});

export const OfferedRange = objectType({
  name: "OfferedRange",
  description: "A range to start from: about a fifth either way, or a calibration's standard error.",
  definition(t) {
    t.string("path", { description: PATH });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: UNIT });
    t.float("value", { description: "Its value today." });
    t.field("range", { type: "AssumptionRange", description: "The range." });
    t.boolean("usual", { description: "Whether a study that is given no ranges takes this one." });
    t.boolean("calibrated", { description: "Whether its spread is the standard error of a calibration." });
  },
});

export const ScenarioRanges = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("offeredRanges", {
      type: "OfferedRange",
      description: "A range for each of its assumptions, such as costs, yields, prices and rates.",
      args: { variantId: idArg({ description: "Around one of its variants. The baseline, unless given." }) },
      resolve: (scenario, choice, { core }) => offeredRanges(core, scenario, choice),
    });
  },
});
