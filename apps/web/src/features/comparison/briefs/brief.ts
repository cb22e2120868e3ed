import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { FindingsFields } from "../findings";

export const BriefQuery = graphql(
  `
    query Brief($token: String!) {
      brief(token: $token) {
        title text byline publishedAt scenarioName scenarioDescription scenarioVersion
        model { title question summary citation url engineVersion }
        designs { name variantVersion }
        assumptions { path label group text lever advanced }
        sources { path label text }
        findings { ...FindingsFields }
      }
    }
  `,
  [FindingsFields],
);

export type Brief = ResultOf<typeof BriefQuery>["brief"];
