import { getMetricRows, metricRowsByScenario } from "@hedgerow/core/comparisons";
import { extendType, idArg, list, nonNull, objectType, queryField, stringArg } from "nexus";
import { UNIT } from "./wording";

const keys = list(nonNull(stringArg({ description: "Only the metrics with these keys." })));
const ROWS =
  "A flat row for each metric of the baseline and of every variant in use, on their present inputs.";

export const MetricRow = objectType({
  name: "MetricRow",
  description: "One metric of one design. Every field is a plain value, so a list of them is a data frame.",
  definition(t) {
    t.string("scenario", { description: "The scenario's name." });
    t.int("scenarioVersion", { description: "The scenario's latest version." });
    t.string("design", { description: 'The variant\'s name, or "Baseline".' });
    t.nullable.id("variantId", { description: "Null for the baseline." });
    t.nullable.int("variantVersion", { description: "The variant's latest version." });
    t.field("state", { type: "DesignState", description: "Whether the design has a result." });
    t.string("metric", { description: "The metric's key." });
    t.string("label", { description: "The metric's name for people." });
    t.nullable.float("value", {
      description: "Null where the design has no result, or the metric does not exist.",
    });
    t.nullable.float("standardError", { description: "Set where the value is simulated." });
    t.nullable.float("methodError", { description: "How far it lies from a finer or a second method." });
    t.string("unit", { description: UNIT });
  },
});

export const metricRows = queryField("metricRows", {
  type: list("MetricRow"),
  description: ROWS,
  args: { scenarioId: nonNull(idArg({ description: "The scenario." })), keys },
  resolve: (_, choice, { caller }) => getMetricRows(caller, choice),
});

export const ScenarioMetricRows = extendType({
  type: "Scenario",
  definition(t) {
    t.list.field("metricRows", {
      type: "MetricRow",
      description: `${ROWS} A key that its model lacks gives none.`,
      args: { keys },
      resolve: (scenario, choice, context) => context.load(metricRowsByScenario, scenario, choice),
    });
  },
});
