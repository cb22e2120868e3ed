import type { ModelDefinition } from "@hedgerow/language";
import type { DecisionMap, MetricValue, ModelOutput, ModelResult } from "../../contract";
import { metricsOf } from "../metrics";
import type { Graph } from "../problem/graph";
import type { Solution } from "../solution";
import { answerOf } from "./answer";
import { drawPoints, tabulatePlans } from "./charts";
import { mapDecisions } from "./decisions";
import { type Points, pointsOf } from "./series";
import { labelDecisions, tabulateDecisions } from "./thresholds";

type Worded = Pick<ModelResult, "series" | "charts" | "tables" | "decisions">;

function word(definition: ModelDefinition, points: Points[], map: DecisionMap | undefined): Worded {
  const { series, charts } = drawPoints(definition, points);
  const decisions = map && labelDecisions(definition, map);
  const tables = [...(decisions ? [tabulateDecisions(decisions)] : []), ...tabulatePlans(definition, series)];
  return { series, charts, tables, ...(decisions && { decisions }) };
}

const numberIn = (metric: MetricValue | undefined): number | null =>
  typeof metric === "number" ? metric : (metric?.value ?? null);

export function report(
  graph: Graph,
  { metrics, ledger, diagnostics, samples, detail }: Solution,
  /** For one investor of many: without the detail, still give the series that add up. */
  withTotals = false,
): ModelOutput {
  const { problem, layers } = graph;
  const { definition, steps, plans } = problem;
  const states = layers.reduce((most, { positions }) => Math.max(most, positions.length), 0);
  const facts = [
    { key: "steps", label: "Steps", value: steps, unit: "" },
    { key: "states", label: "Most states in a step", value: states, unit: "" },
    ...(plans.opened > 0 ? [{ key: "plans", label: "Distinct plans", value: plans.opened, unit: "" }] : []),
    ...diagnostics.facts,
  ];
  return {
    answer: answerOf(definition, (key) => numberIn(metrics[key])),
    metrics,
    ...(detail
      ? word(
          definition,
          pointsOf(problem, ledger, detail.outcomes),
          mapDecisions(graph, ledger, detail.policy),
        )
      : withTotals
        ? drawPoints(definition, pointsOf(problem, ledger))
        : { series: [], charts: [] }),
    diagnostics: { ...diagnostics, facts },
    ...(samples && { samples }),
  };
}

/** A stored result of a text with the same digest, in this text's words. Units stay as they were stored. */
export function relabel<Result extends Partial<ModelResult>>(
  definition: ModelDefinition,
  result: Result,
): Result {
  const { metrics, series, charts, tables, decisions } = result;
  const definitions = metricsOf(definition);
  const worded = word(definition, series ?? [], decisions);
  const keepUnits = <Part extends { key: string; unit: string }>(parts: Part[], stored: Part[]): Part[] =>
    parts.map((part) => ({ ...part, unit: stored.find(({ key }) => key === part.key)?.unit ?? part.unit }));
  return {
    ...result,
    ...(metrics && {
      metrics: metrics.map(({ better: _, ...metric }) => ({
        ...metric,
        ...definitions[metric.key],
        unit: metric.unit,
      })),
    }),
    ...(series && { series: keepUnits(worded.series, series) }),
    ...(series && charts && { charts: worded.charts }),
    ...(decisions && { decisions: worded.decisions }),
    ...(tables && {
      tables: tables.map((stored) => {
        const table = worded.tables.find(({ key }) => key === stored.key);
        return table ? { ...table, columns: keepUnits(table.columns, stored.columns) } : stored;
      }),
    }),
  };
}
