import { IncidenceFields } from "@/features/populations/incidence";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

const ChangeFields = graphql(`
  fragment ChangeFields on Difference { value withinNoise basis methodError interval { low high } }
`);

/** All that `FindingsView` shows, for a live comparison and a brief alike. */
export const FindingsFields = graphql(
  `
    fragment FindingsFields on ComparisonFindings {
      sentence costPerUnitUnit possibleUptake
      measure { key label unit better }
      method { couldChangeVerdict missing finer { label help changes { path value } } }
      designs {
        index name colour description best method
        warnings { message }
        effect {
          verdict verdictLabel sentence rank windfallShare costPerUnit warnings
          incidence { ...IncidenceFields }
          costPerUnitInterval { low high }
          additionalUptake { ...ChangeFields }
          measureChange { ...ChangeFields }
          additionalCost { ...ChangeFields }
          waitChange { ...ChangeFields }
        }
      }
      inputs { path label lever cells { text differs } }
      metrics { key label unit help scorecard cells { value standardError methodError difference { ...ChangeFields } } }
      outcomes { key label cells { text differs } }
      charts { key kind title label unit xLabel xUnit yLabel lines { name colour x y } }
    }
  `,
  [ChangeFields, IncidenceFields],
);

export type Findings = ResultOf<typeof FindingsFields>;
export type Change = ResultOf<typeof ChangeFields>;
export type ComparedMetric = Findings["metrics"][number];

type Design = Findings["designs"][number];

/** The variants with their effects: the best first, then by rank. */
export function rankedEffects({
  designs,
}: Findings): (Omit<Design, "effect"> & Omit<NonNullable<Design["effect"]>, "warnings">)[] {
  return designs
    .flatMap(({ effect, ...design }) => (effect ? [{ ...effect, ...design }] : []))
    .sort(
      (a, b) =>
        Number(b.best) - Number(a.best) || (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE),
    );
}

/** The unit in which two values differ: shares differ by percentage points. */
export function unitOfChange(unit: string): string {
  return unit.replace(/^fraction/, "percentage points");
}

/** The two figures by which every design is judged. Every model reports them. */
export function yardsticksOf({
  metrics,
}: Findings): Record<"uptake" | "cost", Omit<ComparedMetric, "cells">> {
  const find = (key: string): ComparedMetric => {
    const metric = metrics.find((candidate) => candidate.key === key);
    if (!metric) throw new Error(`The comparison lacks the metric ${key}.`);
    return metric;
  };
  return { uptake: find("uptake"), cost: find("publicCost") };
}
