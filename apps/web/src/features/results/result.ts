import { PopulationFields } from "@/features/populations/run-investors";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

export const MetricFields = graphql(`
  fragment MetricFields on Metric { key label unit help headline value standardError methodError }
`);

export const DecisionFields = graphql(`
  fragment DecisionFields on DecisionMap {
    note
    axes { key label unit low high }
    moves { key label }
    states { key label slices { year detail regions { move from to } cells } }
  }
`);

/** All that `ResultView` shows. A tree is read apart, being large. */
export const ResultFields = graphql(
  `
    fragment ResultFields on Result {
      answer
      population { ...PopulationFields }
      metrics { ...MetricFields }
      outcomes { key label valueLabel }
      charts { key kind title note yLabel series overlay }
      series { key label unit x xLabel xUnit y }
      decisions { ...DecisionFields }
      tables {
        key label note rowCount
        columns { key label unit }
        rows(first: 10000) { nodes { cells } }
      }
      diagnostics { method facts { key label unit value } warnings { message } }
    }
  `,
  [MetricFields, DecisionFields, PopulationFields],
);

export type Metric = ResultOf<typeof MetricFields>;
export type Result = ResultOf<typeof ResultFields>;

/** A design with what it gave. `colour` is `Variant.colour`, or 0 for the baseline. */
export interface Solved<Parts extends keyof Result = keyof Result> {
  name: string;
  colour: number;
  result: Pick<Result, Parts>;
  /** Its method has an error, whether or not its metrics state one. */
  approximate?: boolean;
  /** The run whose tree to draw, if it has one. */
  treeOfRun?: string;
  /** The run that it comes from, if it is stored. Only then can its investors be listed. */
  runId?: string;
}

/** Whether its method has an error that was not computed. A simulated figure has its standard error to go by. */
export function lacksMethodError({
  approximate,
  result,
}: Pick<Solved<"metrics">, "approximate" | "result">): boolean {
  const { metrics } = result;
  return (
    Boolean(approximate) &&
    metrics.every(({ methodError }) => methodError === null) &&
    metrics.some(({ value, standardError }) => value !== null && standardError === null)
  );
}
