import { changeBeyondRounding } from "../comparison/rounding";
import { column } from "../comparison/tables";
import { fromTo, inSentence, joinWithAnd, levelOf, metricName } from "../comparison/wording";
import type { Model, Table } from "../contract";
import { formatExact, formatQuantity } from "../parameters";
import { axisEntries, type Grid, layOutGrid } from "./grid";
import { errorAt } from "./points";
import type { SweepSpec } from "./spec";
import { metricLabel, type Plan, type Study } from "./study";
import type { OutcomeShares, SweepCell, SweepFindings } from "./summary";

type Findings = Omit<SweepFindings, "sentence">;
type Unsettled = Omit<Findings, "settled">;

function readCells(study: Study, grid: Grid, metrics: readonly string[]): SweepCell[] {
  return grid.cells.flatMap(({ at, changes }): SweepCell[] => {
    const evaluation = study.evaluationOf(changes);
    if (!evaluation) return [];
    if ("error" in evaluation) return [{ at, metrics: {}, outcomes: {}, ...errorAt(evaluation) }];
    const chosen = metrics.map((key) => [key, evaluation.metrics[key] ?? { value: null }]);
    return [{ at, metrics: Object.fromEntries(chosen), outcomes: evaluation.outcomes }];
  });
}

function shareOutcomes(model: Model, cells: readonly SweepCell[]): OutcomeShares[] {
  const solved = cells.filter(({ error }) => error === undefined);
  return Object.entries(model.outcomes ?? {}).map(([key, { label, values }]) => ({
    key,
    label,
    values: Object.entries(values).map(([value, valueLabel]) => {
      const count = solved.filter(({ outcomes }) => outcomes[key] === value).length;
      return { value, label: valueLabel, count, share: count && count / solved.length };
    }),
  }));
}

/** Spiegel et al. (2020), section 3. A point without a value is not within any tolerance. */
function findSettled({ axes, metrics, cells }: Unsettled, within?: number): SweepFindings["settled"] {
  const { values, texts } = axes[0]!;
  if (within === undefined || cells.length < values.length) return null;
  const main = cells.map((cell) => cell.metrics[metrics[0]!.key]?.value ?? null);
  const reference = main.at(-1) ?? null;
  if (reference === null) return null;
  const strays = (value: number | null): boolean =>
    value === null || changeBeyondRounding(within * Math.abs(reference), Math.abs(value - reference)) > 0;
  const index = main.findLastIndex(strays) + 1;
  return { index, value: values[index]!, text: texts[index]!, within, reference };
}

function describeSettling({ axes, metrics, settled }: Findings): string {
  const [axis, main] = [axes[0]!, metrics[0]!];
  const { index, text, within, reference } = settled!;
  const last = `${axis.texts.at(-1)} (${levelOf(main, reference)})`;
  const band = `within ${formatQuantity(within, "fraction", formatExact)} of the result at ${last}`;
  return index === axis.values.length - 1
    ? `Not settled: at the last value but one, ${metricName(main)} is not ${band}.`
    : `From ${text} on, the result for ${metricName(main)} stays ${band}.`;
}

function describeRange({ axes, metrics, cells }: Findings, finished: boolean): string {
  const main = metrics[0]!;
  const label = metricName(main);
  const valued = cells.flatMap(({ at, metrics }) => {
    const value = metrics[main.key]?.value ?? null;
    return value === null ? [] : [{ at, value }];
  });
  if (valued.length === 0) return `No point has a value for ${label}${finished ? "" : " yet"}.`;
  const pick = (sign: number) =>
    valued.reduce((best, cell) => (sign * changeBeyondRounding(best.value, cell.value) > 0 ? cell : best));
  const [lowest, highest] = [pick(-1), pick(1)];
  const count = `${formatExact(valued.length)} ${valued.length === 1 ? "point" : "points"}`;
  const opening = `Over ${count}${finished ? "" : " so far"}, the result for ${label}`;
  if (lowest === highest) return `${opening} stays at ${levelOf(main, lowest.value)}.`;
  const range = `${opening} ranges ${fromTo(main, lowest.value, highest.value)}.`;
  const tied = valued.filter(({ value }) => changeBeyondRounding(highest.value, value) === 0).length;
  // Naming one of many equal points would credit its settings with the result.
  if (tied > 1) return `${range} ${formatExact(tied)} points reach the highest.`;
  const where = axes.map((axis, index) => `${inSentence(axis.label)} at ${axis.texts[highest.at[index]!]}`);
  return `${range} It is highest with ${joinWithAnd(where)}.`;
}

function describeShares({ label, values }: OutcomeShares): string[] {
  const seen = values.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  const shares = seen.map(
    (value) => `${inSentence(value.label)} in ${formatQuantity(value.share, "fraction")}`,
  );
  return seen.length > 1 ? [`${label}: ${joinWithAnd(shares)} of points.`] : [];
}

function tabulate(study: Study, grid: Grid): Table[] {
  const { model } = study;
  const metrics = Object.keys(model.metrics).map((key) => metricLabel(model, key));
  const cells = readCells(study, grid, Object.keys(model.metrics));
  const simulated = metrics.filter(({ key }) =>
    cells.some((cell) => cell.metrics[key]?.standardError !== undefined),
  );
  const outcomes = Object.entries(model.outcomes ?? {});
  const points: Table = {
    key: "points",
    label: "Points",
    columns: [
      ...grid.axes.map(({ path, label, unit }) => column(`parameters.${path}`, label, unit)),
      ...metrics,
      ...simulated.map(({ key, label, unit }) =>
        column(`${key}.standardError`, `${label}, standard error`, unit),
      ),
      ...outcomes.map(([key, { label }]) => column(key, label)),
      column("error", "Error"),
    ],
    rows: cells.map((cell) => [
      ...axisEntries(grid.axes, cell.at),
      ...metrics.map(({ key }) => cell.metrics[key]?.value ?? null),
      ...simulated.map(({ key }) => cell.metrics[key]?.standardError ?? null),
      ...outcomes.map(([key, { values }]) => values[cell.outcomes[key] ?? ""] ?? null),
      cell.error ?? null,
    ]),
  };
  const shares = shareOutcomes(model, cells).map(
    ({ key, label, values }): Table => ({
      key: `${key}Shares`,
      label: `${label}: share of points`,
      columns: [column("value", label), column("count", "Points"), column("share", "Share", "fraction")],
      rows: values.map((value) => [value.label, value.count, value.share]),
    }),
  );
  return [points, ...shares];
}

/** Says what the cells show of the first of their metrics. */
export function concludeSweep(figures: Unsettled, finished: boolean, settleWithin?: number): SweepFindings {
  const findings = { ...figures, settled: findSettled(figures, settleWithin) };
  const opening = findings.settled ? describeSettling(findings) : describeRange(findings, finished);
  return { ...findings, sentence: [opening, ...findings.outcomes.flatMap(describeShares)].join(" ") };
}

export function planSweep(study: Study, spec: SweepSpec): Plan<SweepFindings> {
  const grid = layOutGrid(study, spec.axes);
  return {
    needed: grid.solvingOrder,
    further: 0,
    tables: () => tabulate(study, grid),
    findings(finished) {
      const cells = readCells(study, grid, spec.metrics);
      const figures: Unsettled = {
        kind: "sweep",
        axes: grid.axes,
        metrics: spec.metrics.map((key) => metricLabel(study.model, key)),
        cells,
        outcomes: shareOutcomes(study.model, cells),
      };
      return concludeSweep(figures, finished, spec.settleWithin);
    },
  };
}
