import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const ModelsQuery = graphql(`
  query Models {
    models { id title question summary startingChanges { path value } examples { slug name description } }
  }
`);

export type Model = ResultOf<typeof ModelsQuery>["models"][number];
