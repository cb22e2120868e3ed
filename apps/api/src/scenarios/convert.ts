import { convertAtRate } from "@hedgerow/core/designs";
import { inputObjectType, mutationField } from "nexus";
import { inputArgs } from "../common/input";

export const ConvertScenarioInput = inputObjectType({
  name: "ConvertScenarioInput",
  description: "Another currency for a scenario, and the rate at which to restate its money.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.nonNull.string("currency", { description: "The new currency, as an ISO 4217 code." });
    t.nonNull.float("rate", { description: "How much of it one unit of the present currency buys." });
    t.int("baseVersion", {
      description: "The version that you saw. If the currency has changed since, nothing is converted.",
    });
    t.string("message", { description: "Follows the rate in the version's message, as a source might." });
  },
});

export const convertScenario = mutationField("convertScenario", {
  type: "ScenarioVersion",
  description:
    "Saves a new version of a scenario and of each of its variants, with all money restated. Whole or not at all.",
  args: inputArgs("ConvertScenarioInput"),
  resolve: (_, { input }, { caller }) => convertAtRate(caller, input),
});
