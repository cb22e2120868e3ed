import { readBrief } from "@hedgerow/core/briefs";
import { intArg, nonNull, objectType, queryField, stringArg } from "nexus";

// Strangers read these types, so none may lead to anything else of the team.

export const Brief = objectType({
  name: "Brief",
  description:
    "A comparison, frozen with its author's text. It never changes, and leads to nothing else of its team.",
  definition(t) {
    t.string("title", { description: "Its title." });
    t.string("headline", {
      description: "The author's conclusion, with which it opens. It may be empty.",
      resolve: ({ headline }) => headline ?? "",
    });
    t.string("text", { description: "The author's words, as plain text." });
    t.string("byline", { description: "Who publishes it, as they chose to be named. It may be empty." });
    t.field("publishedAt", { type: "DateTime", description: "When it was frozen." });
    t.int("edition", { description: "Which of the editions at its link this is, from 1." });
    t.list.field("editions", { type: "BriefEdition", description: "All of them, the newest first." });
    t.nullable.list.field("sections", {
      type: "BriefSection",
      description:
        "What its author chose to show. Null in a brief of release 0.1.0, which has a fixed layout.",
    });
    t.nullable.field("caveats", {
      type: "BriefCaveats",
      description:
        "The model's limits, the errors of method and the inputs' origins. Null in a brief of release 0.1.0.",
    });
    t.nullable.field("robustness", {
      type: "RobustnessSummary",
      description: "The study that it includes, if any.",
    });
    t.nullable.list.field("maps", {
      type: "BriefMap",
      description: "Decision maps, if it has that section.",
    });
    t.string("scenarioName", { description: "The scenario's name at the time." });
    t.string("scenarioDescription", { description: "The scenario's description at the time." });
    t.int("scenarioVersion", { description: "The version that is its baseline." });
    t.field("model", { type: "BriefModel", description: "The model that solved it." });
    t.list.field("designs", { type: "BriefDesign", description: "What was solved, the baseline first." });
    t.field("findings", {
      type: "ComparisonFindings",
      description: "The comparison, with each design's warnings.",
      resolve: ({ findings, charts }) => ({ ...findings, charts: async () => charts }),
    });
    t.list.field("assumptions", {
      type: "Assumption",
      description: "Every parameter of the baseline. The findings' `inputs` say where the variants differ.",
    });
    t.list.field("sources", {
      type: "AssumptionSource",
      description: "The team's notes on where values come from.",
    });
  },
});

export const BriefModel = objectType({
  name: "BriefModel",
  description: "A model as it was when a brief was published.",
  definition(t) {
    t.string("name", {
      description: 'Its public name, such as "coppice-farm". It is "written" for a team\'s own.',
    });
    t.string("title", { description: "Its name for people." });
    t.string("question", { description: "What it answers, in plain words." });
    t.string("summary", { description: "Who decides what." });
    t.string("citation", { description: "The paper that it follows." });
    t.nullable.string("url", { description: "Where to find the paper." });
    t.nullable.string("source", { description: "The YAML of a written model, on which the brief rests." });
    t.nullable.int("version", { description: "Which version of the team's model that is." });
    t.int("engineVersion", { description: "The version of its engine." });
  },
});

export const BriefDesign = objectType({
  name: "BriefDesign",
  description: "What it takes to solve one of a brief's designs again.",
  definition(t) {
    t.string("name", { description: "Its name at the time." });
    t.nullable.int("variantVersion", { description: "Null for the baseline." });
    t.field("parameters", { type: "JSON", description: "Its full parameters, but for those `withheld`." });
    t.list.string("withheld", {
      description:
        "The paths of lists that are published empty. A population's rows are the team's own data.",
      resolve: ({ withheld }) => withheld ?? [],
    });
  },
});

export const Assumption = objectType({
  name: "Assumption",
  description: "One parameter of a brief's baseline.",
  definition(t) {
    t.string("path", { description: "Its dotted path." });
    t.string("label", { description: "Its name for people." });
    t.string("group", { description: "The heading that it stands under." });
    t.string("help", { description: "What it means." });
    t.string("text", { description: "Its value as people read it, with its unit." });
    t.nullable.field("value", { type: "JSON", description: "Its value in base units." });
    t.string("unit", { description: "The unit of `value`, if it has one." });
    t.boolean("lever", { description: "Whether it is a policy lever." });
    t.boolean("advanced", { description: "Whether it is a technical setting." });
    t.nullable.field("origin", {
      type: "AssumptionOrigin",
      description: "Null for a lever or a technical setting, and in a brief of release 0.1.0.",
    });
  },
});

export const AssumptionSource = objectType({
  name: "AssumptionSource",
  description: "Where a value comes from.",
  definition(t) {
    t.string("path", { description: "The parameter, or the group or list of parameters." });
    t.string("label", { description: "Its name for people." });
    t.string("text", { description: "The note, as plain text." });
  },
});

export const brief = queryField("brief", {
  type: "Brief",
  description: "A published brief. It needs no account. A revoked link answers like one that never was.",
  args: {
    token: nonNull(stringArg({ description: "The `token` in its link." })),
    edition: intArg({ description: "The latest, unless given." }),
  },
  resolve: (_, { token, edition }, { core }) => readBrief(core, token, edition),
});
