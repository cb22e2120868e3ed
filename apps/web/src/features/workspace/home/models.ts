import { ModelChoiceFields } from "@/features/scenarios/new-scenario-dialog";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const ModelsQuery = graphql(
  `query Models($team: ID!) { models(teamId: $team) { ...ModelChoiceFields } modelTemplates { slug title question source } }`,
  [ModelChoiceFields],
);

export type Model = ResultOf<typeof ModelsQuery>["models"][number];
export type Template = ResultOf<typeof ModelsQuery>["modelTemplates"][number];
