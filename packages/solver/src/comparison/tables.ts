import type { Table, TableColumn } from "../contract";
import type { Comparison } from "./types";
import { inSentence } from "./wording";

export function column(key: string, label: string, unit = ""): TableColumn {
  return { key, label, unit };
}

function effectsTable({ sentence, metrics, effects, costPerUnitUnit, measure }: Comparison): Table {
  const unitOf = (key: string): string | undefined => metrics.find((metric) => metric.key === key)?.unit;
  const waitUnit = unitOf("meanWait");
  const otherMeasure = measure.key !== "uptake";
  return {
    key: "effects",
    label: "Effects against the baseline",
    note: sentence,
    columns: [
      column("design", "Design"),
      column("verdict", "Verdict"),
      column("additionalUptake", "Additional uptake", unitOf("uptake")),
      ...(otherMeasure
        ? [column("measureChange", `Change in ${inSentence(measure.label)}`, measure.unit)]
        : []),
      column("additionalCost", "Additional public cost", unitOf("publicCost")),
      ...(waitUnit === undefined ? [] : [column("waitChange", "Change in waiting time", waitUnit)]),
      column("windfallShare", "Windfall share", "fraction"),
      column("costPerUnit", "Cost per additional unit", costPerUnitUnit),
      column("costPerUnitLow", "Cost per additional unit, 95 % from", costPerUnitUnit),
      column("costPerUnitHigh", "Cost per additional unit, 95 % to", costPerUnitUnit),
      column("rank", "Rank"),
    ],
    rows: effects.map((effect) => [
      effect.name,
      effect.verdictLabel,
      effect.additionalUptake?.value ?? null,
      ...(otherMeasure ? [effect.measureChange?.value ?? null] : []),
      effect.additionalCost?.value ?? null,
      ...(waitUnit === undefined ? [] : [effect.waitChange?.value ?? null]),
      effect.windfallShare,
      effect.costPerUnit,
      effect.costPerUnitInterval?.low ?? null,
      effect.costPerUnitInterval?.high ?? null,
      effect.rank,
    ]),
  };
}

function inputsTable({ names, inputs }: Comparison): Table {
  return {
    key: "inputs",
    label: "Inputs that differ",
    columns: [
      column("parameter", "Parameter"),
      column("path", "Path"),
      ...names.map((name, index) => column(`design${index}`, name)),
    ],
    rows: inputs.map(({ label, path, cells }) => [label, path, ...cells.map(({ text }) => text)]),
  };
}

function resultsTable({ names, metrics, outcomes }: Comparison): Table {
  return {
    key: "results",
    label: "Results",
    columns: [
      column("design", "Design"),
      ...metrics.map(({ key, label, unit }) => column(key, label, unit)),
      ...outcomes.map(({ key, label }) => column(key, label)),
    ],
    rows: names.map((name, index) => [
      name,
      ...metrics.map(({ cells }) => cells[index]!.value),
      ...outcomes.map(({ cells }) => cells[index]!.text),
    ]),
  };
}

function differencesTable({ names, metrics }: Comparison): Table {
  return {
    key: "differences",
    label: "Differences from the baseline",
    columns: [
      column("design", "Design"),
      column("metric", "Metric"),
      column("unit", "Unit"),
      column("difference", "Difference"),
      column("standardError", "Standard error"),
      column("low", "95 % from"),
      column("high", "95 % to"),
      column("basis", "Basis of the error"),
      column("methodError", "Error of the method"),
    ],
    rows: names.flatMap((name, index) =>
      metrics.flatMap(({ label, unit, cells }) => {
        const { difference } = cells[index]!;
        if (!difference) return [];
        const { value, standardError, interval, basis, methodError } = difference;
        return [
          [
            name,
            label,
            unit,
            value,
            standardError,
            interval?.low ?? null,
            interval?.high ?? null,
            basis,
            methodError,
          ],
        ];
      }),
    ),
  };
}

export function comparisonTables(comparison: Comparison): Table[] {
  return [effectsTable, inputsTable, resultsTable, differencesTable].map((table) => table(comparison));
}
