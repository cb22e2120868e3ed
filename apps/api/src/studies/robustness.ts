import { robustnessOfStudies } from "@hedgerow/core/studies";
import { variantsById } from "@hedgerow/core/variants";
import { extendType, floatArg, inputObjectType, mutationField, stringArg } from "nexus";
import { inputArgs } from "../common/input";
import { measureArgs } from "../comparisons/measure";
import { BETTER, MEASURE, VARIANT_IDS } from "../comparisons/wording";
import { startFromInput, studyInputFields } from "./starting";

const WORTH = "What the state would pay for one base unit of the measure.";
const METRIC =
  "Asks for the Sobol indices of this metric of the baseline, not of the gap between the two leading designs.";

export const StartRobustnessInput = inputObjectType({
  name: "StartRobustnessInput",
  description: "Ranges of the assumptions, and the designs to solve in each future that is drawn from them.",
  definition(t) {
    studyInputFields(t, { overVariant: false });
    t.list.nonNull.id("variantIds", { description: `The designs beside the baseline. ${VARIANT_IDS}` });
    t.list.nonNull.field("ranges", {
      type: "AssumptionRangeInput",
      description: "The usual ones of the scenario's `offeredRanges`, unless given.",
    });
    t.int("samples", { description: "How many futures to draw. A power of two is best. 256, unless given." });
    t.int("seed", { description: "Another seed draws other futures. 1, unless given." });
    t.float("worth", { description: `${WORTH} What the variants pay for one, unless given.` });
    t.string("metric", { description: METRIC });
    t.string("measure", { description: MEASURE });
    t.field("better", { type: "Better", description: BETTER });
  },
});

export const robustnessMutation = mutationField("startRobustness", {
  type: "Study",
  description: "Queues a study that solves the baseline and its variants in many futures.",
  args: inputArgs("StartRobustnessInput"),
  resolve: (_, { input }, { caller }) => startFromInput(caller, "robustness", input),
});

export const StudyRobustness = extendType({
  type: "Study",
  definition(t) {
    t.nullable.field("robustness", {
      type: "RobustnessSummary",
      description:
        "What a robustness study has found so far. Null for other kinds. Asking anew solves nothing.",
      args: {
        worth: floatArg({ description: `${WORTH} The study's own, unless given.` }),
        metric: stringArg({ description: METRIC }),
        ...measureArgs,
      },
      resolve: (study, view, context) => context.load(robustnessOfStudies, study, view),
    });
    t.list.field("comparedVariants", {
      type: "Variant",
      description:
        "The variants that a robustness study sets beside the baseline, in order. Empty for other kinds.",
      resolve: ({ designs }, _, context) =>
        (designs ?? []).map(({ variantId }) => context.load(variantsById, variantId)),
    });
  },
});
