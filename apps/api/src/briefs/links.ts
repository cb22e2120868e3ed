import { briefsByScenario, publishBrief, revokeBrief, urlOfBrief } from "@hedgerow/core/briefs";
import { extendType, inputObjectType, mutationField, objectType } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { authorField, scenarioField } from "../common/fields";
import { idArgs, inputArgs } from "../common/input";
import { VARIANT_IDS } from "../comparisons/wording";

export const BriefLink = objectType({
  name: "BriefLink",
  description: "A team's own record of a brief that it has published.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("title", { description: "The brief's title." });
    t.nullable.string("url", {
      description: "Where anyone can read it. Null once it is revoked.",
      resolve: (link, _, { core }) => urlOfBrief(core, link),
    });
    t.nullable.string("token", { description: "Pass it to `brief`. Null once it is revoked." });
    scenarioField(t);
    t.int("scenarioVersion", { description: "The version that is its baseline." });
    authorField(t, "Who published it.");
    t.field("createdAt", { type: "DateTime", description: "When it was published." });
    t.nullable.field("revokedAt", { type: "DateTime", description: "When it was revoked, if it is." });
  },
});

export const BriefLinkConnection = connectionOf("BriefLink");

export const ScenarioBriefs = extendType({
  type: "Scenario",
  definition(t) {
    t.field("briefs", {
      type: "BriefLinkConnection",
      description: "Its briefs, revoked ones too, the newest first.",
      args: pageArgs,
      resolve: ({ id }, page, context) => context.load(briefsByScenario, id, page),
    });
  },
});

export const PublishBriefInput = inputObjectType({
  name: "PublishBriefInput",
  description: "A comparison to publish. Every design in it must have a result.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.list.nonNull.id("variantIds", { description: VARIANT_IDS });
    t.nonNull.string("title", { description: "The brief's title." });
    t.string("text", { description: "Your own words, as plain text." });
    t.string("byline", { description: "Who publishes it. Without one, the brief names nobody." });
    t.int("scenarioVersion", {
      description: "The version that you looked at. If the scenario has moved on, nothing is published.",
    });
  },
});

export const briefMutations = mutationField((t) => {
  t.field("publishBrief", {
    type: "BriefLink",
    description:
      "Freezes a comparison at a link that needs no account. It shows the names, descriptions and parameters of the scenario and the chosen variants, and the notes on parameters.",
    args: inputArgs("PublishBriefInput"),
    resolve: (_, { input }, { caller }) => publishBrief(caller, input),
  });
  t.field("revokeBrief", {
    type: "BriefLink",
    description: "Closes a brief's link for good.",
    args: idArgs("brief"),
    resolve: (_, { id }, { caller }) => revokeBrief(caller, id),
  });
});
