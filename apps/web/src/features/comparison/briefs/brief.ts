import { DownloadFields } from "@/features/results/export/download-menu";
import { DecisionFields } from "@/features/results/result";
import { RobustnessFields } from "@/features/robustness/robustness";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { href } from "@/kit/ui/address";
import { FindingsFields } from "../findings";
import type { MeasureChoice } from "../measure";

/** All that `Sheet` shows, for a preview and a published brief alike. */
export const BriefFields = graphql(
  `
    fragment BriefFields on Brief {
      title headline text byline publishedAt scenarioName scenarioDescription scenarioVersion sections
      edition editions { number note publishedAt }
      model { title question summary citation url engineVersion source version }
      designs { name variantVersion }
      assumptions { path label group text lever advanced }
      sources { path label text }
      findings { ...FindingsFields }
      caveats { limits errors origins errorTable { title note columns rows } borrowed { heading labels } }
      maps { name colour decisions { ...DecisionFields } series { key label unit x xLabel xUnit y } }
      robustness { ...RobustnessFields }
      downloads { ...DownloadFields }
    }
  `,
  [FindingsFields, DecisionFields, RobustnessFields, DownloadFields],
);

export type Brief = ResultOf<typeof BriefFields>;
export type BriefSection = NonNullable<Brief["sections"]>[number];

interface Subject extends MeasureChoice {
  variantIds: string[];
  /** The brief of which to write a new edition. */
  brief?: string;
}

export function writingHref(id: string, { variantIds, measure, better, brief }: Subject): string {
  const variants = variantIds.join() || "none";
  return href("/scenario/briefs/write/", { id, variants, measure, better: better?.toLowerCase(), brief });
}
