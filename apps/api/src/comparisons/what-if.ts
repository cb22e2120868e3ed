import { offerWhatIf, solveWhatIf } from "@hedgerow/core/comparisons";
import { modelsOf } from "@hedgerow/core/models";
import { scenariosById } from "@hedgerow/core/scenarios";
import { variantStates } from "@hedgerow/core/variants";
import { enumType, extendType, inputObjectType, objectType, queryField } from "nexus";
import { changesOf, inputArgs } from "../common/input";
import { unstoredResult } from "../results/stored";
import { loadLatestParameters } from "../scenarios/parameters";
import { membersOf } from "./members";

export const WhatIfOffer = objectType({
  name: "WhatIfOffer",
  description: "Whether a design answers quickly enough for `whatIf`.",
  definition(t) {
    t.boolean("available", { description: "Whether to offer sliders." });
    t.nullable.float("estimatedSeconds", { description: "Roughly how long an answer takes on one core." });
    t.nullable.string("reason", { description: "Why it is not available, in words." });
  },
});

export const ScenarioWhatIf = extendType({
  type: "Scenario",
  definition(t) {
    t.field("whatIf", {
      type: "WhatIfOffer",
      description: "Whether `whatIf` takes its latest version.",
      async resolve({ id }, _, context) {
        const { model, parameters } = await loadLatestParameters(context, id);
        return offerWhatIf(model, parameters);
      },
    });
  },
});

export const VariantWhatIf = extendType({
  type: "Variant",
  definition(t) {
    t.field("whatIf", {
      type: "WhatIfOffer",
      description: "Whether `whatIf` takes its latest version.",
      async resolve(variant, _, context) {
        const scenario = await context.load(scenariosById, variant.scenarioId);
        const { parameters } = await context.load(variantStates, variant);
        return offerWhatIf(await context.load(modelsOf, scenario), parameters);
      },
    });
  },
});

export const Precision = enumType({
  name: "Precision",
  description: "How much time a what-if spends on its accuracy.",
  members: membersOf({
    coarse:
      "On a coarser grid or fewer paths, where the model offers them. For a slider that is being dragged.",
    usual: "The figures that a run would give, without the second solve that measures `methodError`.",
    checked: "All that a run would give.",
  }),
});

export const WhatIfInput = inputObjectType({
  name: "WhatIfInput",
  description: "Changes to try.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.id("variantId", { description: "One of its variants. The baseline, unless given." });
    t.int("scenarioVersion", { description: "The latest, unless given." });
    t.list.nonNull.field("changes", {
      type: "ParameterChange",
      description: "Applied in order. To keep them, pass them to `createVariant`, after the variant's own.",
    });
    t.field("precision", { type: "Precision", description: "USUAL, unless given." });
  },
});

export const whatIf = queryField("whatIf", {
  type: "Result",
  description:
    "Solves changes while you wait, and stores nothing. It takes what is estimated at a second or less. Closing the request stops the solve.",
  args: inputArgs("WhatIfInput"),
  resolve: async (_, { input }, { caller, signal }) =>
    unstoredResult(await solveWhatIf(caller, { ...input, changes: changesOf(input.changes) }, signal)),
});
