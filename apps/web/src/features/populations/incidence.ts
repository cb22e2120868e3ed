import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const IncidenceFields = graphql(`
  fragment IncidenceFields on Incidence {
    sentence
    kinds { kind label count uptake cost shareOfCost }
    groups { group count uptake additionalUptake cost additionalCost shareOfCost windfallShare }
  }
`);

export type Incidence = ResultOf<typeof IncidenceFields>;
