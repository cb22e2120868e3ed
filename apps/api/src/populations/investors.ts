import { readInvestorTable } from "@hedgerow/core/runs";
import { extendType, objectType, stringArg } from "nexus";

export const PopulationSummary = objectType({
  name: "PopulationSummary",
  description: "The size of the population that a result adds up.",
  definition(t) {
    t.float("count", { description: "The sum of the rows' counts." });
    t.int("rows", { description: "The rows of its table. A spread without a table has one." });
    t.int("investors", { description: "Rows times draws." });
    t.int("solved", { description: "Those of them that differ. Equal ones are solved once." });
    t.int("groups", { description: "How many groups its rows fall into." });
  },
});

export const ResultPopulation = extendType({
  type: "Result",
  definition(t) {
    t.nullable.field("population", {
      type: "PopulationSummary",
      description: "Null for one investor. With a population, the table `groups` gives each group's totals.",
    });
  },
});

export const RunInvestors = extendType({
  type: "Run",
  definition(t) {
    t.nullable.field("investors", {
      type: "Table",
      description:
        "A line for each draw of each row of its population: uptake, support received and gain. Null without a population or a result.",
      args: {
        group: stringArg({ description: "Only this group, as the table names it." }),
        search: stringArg({ description: "Only names that hold these letters, in any case." }),
      },
      resolve: (run, filter, { core }) => readInvestorTable(core, run, filter),
    });
  },
});
