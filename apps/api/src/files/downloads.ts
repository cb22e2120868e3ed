import {
  briefFormats,
  comparisonFormats,
  type DownloadFormat,
  modelFormats,
  runFormats,
  scenarioFormats,
  studyFormats,
} from "@hedgerow/core/files";
import { inputsOf } from "@hedgerow/core/models";
import { resultDetails, resultsById } from "@hedgerow/core/runs";
import { extendType, objectType } from "nexus";
import { measureArgs } from "../comparisons/measure";

const DOWNLOADS = { type: "Download", description: "The files that it can be saved as." } as const;

export function linked(
  path: string,
  formats: DownloadFormat[],
  query: Record<string, string> = {},
): (DownloadFormat & { url: string })[] {
  return formats.map((offer) => ({
    ...offer,
    url: `/api/${path}?${new URLSearchParams({ ...query, format: offer.format })}`,
  }));
}

export const Download = objectType({
  name: "Download",
  description: "A file to fetch with GET, and the same session or token.",
  definition(t) {
    t.string("format", { description: "Its public name." });
    t.string("label", { description: "Its name for people." });
    t.string("url", {
      description: "Its path on this server. For `iamc`, add `startYear`, and `region` if you like.",
    });
  },
});

export const downloadFields = [
  extendType({
    type: "Model",
    definition: (t) =>
      t.list.field("downloads", {
        ...DOWNLOADS,
        resolve: ({ id, version }) =>
          version ? linked(`models/${id}/export`, modelFormats, { version: String(version) }) : [],
      }),
  }),
  extendType({
    type: "Scenario",
    definition: (t) =>
      t.list.field("downloads", {
        ...DOWNLOADS,
        resolve: (scenario) => linked(`scenarios/${scenario.id}/export`, scenarioFormats),
      }),
  }),
  extendType({
    type: "Run",
    definition: (t) =>
      t.list.field("downloads", {
        ...DOWNLOADS,
        async resolve(run, _, context) {
          if (!run.resultId) return [];
          const [{ treeId }, { series }] = await Promise.all([
            context.load(resultsById, run.resultId),
            context.load(resultDetails, run.resultId),
          ]);
          return linked(
            `runs/${run.id}/export`,
            runFormats(await context.load(inputsOf, run), run, { series, hasTree: treeId !== null }),
          );
        },
      }),
  }),
  extendType({
    type: "Comparison",
    definition: (t) =>
      t.list.field("downloads", {
        ...DOWNLOADS,
        args: measureArgs,
        resolve({ scenario, designs }, { measure, better }) {
          const variants = designs.flatMap(({ variant }) => variant?.id ?? []).join(",");
          return linked(`scenarios/${scenario.id}/comparison/export`, comparisonFormats, {
            variants,
            ...(measure && { measure }),
            ...(better && { better }),
          });
        },
      }),
  }),
  extendType({
    type: "Brief",
    definition: (t) =>
      t.list.field("downloads", {
        ...DOWNLOADS,
        description: "The files that it can be saved as, with no account. A preview has none.",
        resolve: ({ token, edition }) =>
          token ? linked("briefs/export", briefFormats, { token, edition: String(edition) }) : [],
      }),
  }),
  extendType({
    type: "Study",
    definition: (t) =>
      t.list.field("downloads", {
        ...DOWNLOADS,
        resolve: (study) => linked(`studies/${study.id}/export`, studyFormats(study)),
      }),
  }),
];
