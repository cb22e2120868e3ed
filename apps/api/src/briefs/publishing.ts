import { draftOfBrief, previewBrief, publishBrief } from "@hedgerow/core/briefs";
import { inputObjectType, mutationField, objectType, queryField } from "nexus";
import { idArgs, inputArgs } from "../common/input";
import { BETTER, MEASURE, VARIANT_IDS } from "../comparisons/wording";

export const PublishBriefInput = inputObjectType({
  name: "PublishBriefInput",
  description: "A comparison to publish. Every design in it must have a result.",
  definition(t) {
    t.nonNull.id("scenarioId", { description: "The scenario." });
    t.list.nonNull.id("variantIds", { description: VARIANT_IDS });
    t.string("measure", { description: MEASURE });
    t.field("better", { type: "Better", description: BETTER });
    t.nonNull.string("title", { description: "The brief's title." });
    t.string("headline", { description: "Your conclusion in a sentence or two, with which it opens." });
    t.string("text", { description: "Your own words, as plain text." });
    t.string("byline", { description: "Who publishes it. Without one, the brief names nobody." });
    t.list.nonNull.field("sections", {
      type: "BriefSection",
      description: "What its page and its Word file show. All that the comparison has, unless given.",
    });
    t.id("studyId", {
      description:
        "A robustness study of this scenario to include. It must have succeeded, and not be stale.",
    });
    t.float("worth", { description: "The worth at which to read that study. Its own, unless given." });
    t.id("briefId", { description: "Makes this a new edition of that brief, at the same link." });
    t.int("baseEdition", {
      description: "The edition that you began from. If there is a later one, nothing is published.",
    });
    t.string("note", { description: "What has changed in a new edition." });
    t.int("scenarioVersion", {
      description: "The version that you looked at. If the scenario has moved on, nothing is published.",
    });
    t.string("previewed", {
      description:
        "The `digest` of your preview. If anything but your own words differs from it, nothing is published.",
    });
  },
});

export const BriefPreview = objectType({
  name: "BriefPreview",
  description: "A brief that is not published yet.",
  definition(t) {
    t.field("brief", { type: "Brief", description: "What readers would get." });
    t.list.field("offered", { type: "BriefSection", description: "The sections that it could have." });
    t.string("digest", {
      description: "Of all but the author's words. Pass it to `publishBrief` as `previewed`.",
    });
  },
});

export const BriefDraft = objectType({
  name: "BriefDraft",
  description: "What a brief's latest edition was published with, as in `PublishBriefInput`.",
  definition(t) {
    t.int("edition", { description: "Its number. Pass it to `publishBrief` as `baseEdition`." });
    t.string("title", { description: "Its title." });
    t.string("headline", { description: "It may be empty.", resolve: ({ headline }) => headline ?? "" });
    t.string("text", { description: "The author's words." });
    t.string("byline", { description: "It may be empty." });
    t.list.id("variantIds", { description: "The variants that it compared." });
    t.nullable.string("measure", { description: "Null for uptake." });
    t.nullable.field("better", { type: "Better", description: "Null where it was left to the model." });
    t.nullable.list.field("sections", { type: "BriefSection", description: "Null for all." });
    t.nullable.id("studyId", { description: "The robustness study that it included." });
    t.nullable.float("worth", { description: "Null for the study's own." });
  },
});

export const briefPreparation = queryField((t) => {
  t.field("previewBrief", {
    type: "BriefPreview",
    description: "What `publishBrief` would publish, given the same input. It stores nothing.",
    args: inputArgs("PublishBriefInput"),
    resolve: (_, { input }, { caller }) => previewBrief(caller, input),
  });
  t.field("briefDraft", {
    type: "BriefDraft",
    description: "The words and choices from which to begin a brief's next edition.",
    args: idArgs("brief"),
    resolve: (_, { id }, { caller }) => draftOfBrief(caller, id),
  });
});

export const briefPublication = mutationField("publishBrief", {
  type: "BriefLink",
  description:
    "Freezes a comparison at a link that needs no account. It shows the names, descriptions and parameters of the scenario and the chosen variants, and the notes on parameters.",
  args: inputArgs("PublishBriefInput"),
  resolve: (_, { input }, { caller }) => publishBrief(caller, input),
});
