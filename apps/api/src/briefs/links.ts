import { briefsByScenario, revokeBrief, urlOfBrief } from "@hedgerow/core/briefs";
import { extendType, mutationField, objectType } from "nexus";
import { connectionOf, pageArgs } from "../common/connection";
import { authorField, scenarioField } from "../common/fields";
import { idArgs } from "../common/input";

export const BriefLink = objectType({
  name: "BriefLink",
  description: "A team's own record of a brief that it has published.",
  definition(t) {
    t.id("id", { description: "Its id." });
    t.string("title", { description: "The title of its latest edition." });
    t.int("latestEdition", { description: "The number of the edition that its link opens, from 1." });
    t.nullable.string("url", {
      description: "Where anyone can read it. Null once it is revoked.",
      resolve: (link, _, { core }) => urlOfBrief(core, link),
    });
    t.nullable.string("token", { description: "Pass it to `brief`. Null once it is revoked." });
    scenarioField(t);
    t.int("scenarioVersion", { description: "The version that is the baseline of its latest edition." });
    authorField(t, "Who first published it.");
    t.field("createdAt", { type: "DateTime", description: "When it was first published." });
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

export const briefRevocation = mutationField("revokeBrief", {
  type: "BriefLink",
  description: "Closes a brief's link for good, with all of its editions.",
  args: idArgs("brief"),
  resolve: (_, { id }, { caller }) => revokeBrief(caller, id),
});
