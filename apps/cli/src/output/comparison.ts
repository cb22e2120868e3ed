import type { Model, Table } from "@hedgerow/solver";
import { type Comparison, comparisonTables, type Design, type Difference } from "@hedgerow/solver/comparison";
import { certain } from "../certain";
import { metricsAsJson } from "./result";
import { tableAsText } from "./tables";
import { figure, paragraphs } from "./text";

/** What `hedgerow compare --json` prints. */
export function comparisonAsJson(model: Model, designs: readonly Design[], comparison: Comparison): object {
  const { sentence, best, effects, measure, costPerUnitUnit, method, inputs } = comparison;
  const listed = designs.map(({ name, result }, index) => {
    const effect = effects[index - 1];
    const change = (difference: Difference | null | undefined): number | null =>
      effect ? (difference?.value ?? null) : 0;
    return {
      name,
      metrics: metricsAsJson(result),
      additionalUptake: change(effect?.additionalUptake),
      additionalCost: change(effect?.additionalCost),
      measureChange: change(effect?.measureChange),
      costPerUnit: effect?.costPerUnit ?? null,
      costPerUnitInterval: effect?.costPerUnitInterval ?? null,
      windfallShare: effect?.windfallShare ?? null,
      ...(effect?.incidence && { incidence: effect.incidence }),
      ...(effect?.warnings && { warnings: effect.warnings }),
      rank: effect?.rank ?? null,
      verdict: effect?.verdict ?? null,
      sentence: effect?.sentence ?? null,
      differences: effect
        ? Object.fromEntries(
            comparison.metrics.map(({ key, cells }) => [key, certain(cells[index]).difference]),
          )
        : null,
    };
  });
  const winner = best === null ? null : certain(effects[best]).name;
  const about = { model: model.id, engineVersion: model.engineVersion };
  return { ...about, sentence, best: winner, measure, costPerUnitUnit, method, inputs, designs: listed };
}

/** The comparison's own tables, after one that has a row for every design with its results and its effects. */
export function withDesignsTable(comparison: Comparison): Table[] {
  const tables = comparisonTables(comparison);
  const [effects, results] = ["effects", "results"].map((key) =>
    certain(tables.find((table) => table.key === key)),
  ) as [Table, Table];
  const columns = [...results.columns, ...effects.columns.slice(1)];
  const rows = results.rows.map((row, index) => [
    ...row,
    ...(effects.rows[index - 1] ?? effects.columns.map(() => null)).slice(1),
  ]);
  return [{ key: "designs", label: "Designs", columns, rows }, ...tables];
}

function withMargin(difference: Difference | null, unit: string): string | null {
  if (!difference) return null;
  const { value, interval } = difference;
  const margin = interval && interval.high > value ? ` ± ${figure(interval.high - value, unit)}` : "";
  return `${value > 0 ? "+" : ""}${figure(value, unit)}${margin}`;
}

function rankingOf({ names, effects, metrics, measure, costPerUnitUnit }: Comparison): Table {
  const [measured, cost] = [measure.key, "publicCost"].map((key) =>
    certain(metrics.find((metric) => metric.key === key)),
  );
  const rows = names.map((name, index) => {
    const effect = effects[index - 1];
    return [
      effect?.rank ?? null,
      name,
      certain(certain(measured).cells[index]).value,
      withMargin(effect?.measureChange ?? null, measure.unit),
      certain(certain(cost).cells[index]).value,
      effect?.costPerUnit ?? null,
      effect?.windfallShare ?? null,
      effect?.verdictLabel ?? null,
    ];
  });
  const place = (row: (typeof rows)[number]): number =>
    row === rows[0] ? 0 : ((row[0] as number | null) ?? rows.length);
  const headings = [
    ["Rank", ""],
    ["Design", ""],
    [measure.label, measure.unit],
    ["Change", measure.unit],
    ["Public cost", certain(cost).unit],
    ["Cost a unit", costPerUnitUnit],
    ["Windfall", "fraction"],
    ["Verdict", ""],
  ] as const;
  const columns = headings.map(([label, unit]) => ({ key: label, label, unit }));
  return { key: "ranking", label: "Ranking", columns, rows: rows.toSorted((a, b) => place(a) - place(b)) };
}

export function comparisonAsText(comparison: Comparison, warnings: readonly string[]): string {
  const { sentence, effects, inputs, method } = comparison;
  const hasMargins = effects.some(
    ({ measureChange: change }) => change?.interval && change.interval.high > change.value,
  );
  const assumed = inputs.filter(({ lever }) => !lever).map(({ path }) => path);
  const isOpen = method.couldChangeVerdict || method.missing.length > 0;
  const whoGains = effects.flatMap(({ name, incidence }) =>
    incidence ? `${name}: ${incidence.sentence}` : [],
  );
  const notes = [
    hasMargins && "± covers 95 % of the noise, and the error of the method.",
    isOpen && method.finer && `${method.finer.label}: add --finer.`,
    assumed.length > 0 &&
      `Warning: the designs also differ in what is no policy lever: ${assumed.join(", ")}.`,
    ...effects.flatMap(({ name, warnings = [] }) =>
      warnings.map((warning) => `Warning: ${name}: ${warning}`),
    ),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return paragraphs([
    sentence,
    tableAsText(rankingOf(comparison)),
    whoGains.join("\n"),
    notes.filter(Boolean).join("\n"),
  ]);
}
