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

function incidenceTables({ effects, metrics }: Comparison): Table[] {
  const [uptake = "", cost = ""] = ["uptake", "publicCost"].map(
    (key) => metrics.find((metric) => metric.key === key)?.unit,
  );
  const known = effects.flatMap(({ name, incidence }) => (incidence ? [{ name, ...incidence }] : []));
  if (known.length === 0) return [];
  const share = column("shareOfCost", "Share of the money", "fraction");
  const takers: Table = {
    key: "takers",
    label: "Who is moved, and who gets the money",
    note: known.map(({ name, sentence }) => `${name}: ${sentence}`).join(" "),
    columns: [
      column("design", "Design"),
      column("kind", "Investors who"),
      column("count", "Count"),
      column("uptake", "Uptake", uptake),
      column("cost", "Public cost", cost),
      share,
    ],
    rows: known.flatMap(({ name, kinds, topTenthShare }) => [
      ...kinds.map((kind) => [name, kind.label, kind.count, kind.uptake, kind.cost, kind.shareOfCost]),
      [name, "Are the tenth who get the most", null, null, null, topTenthShare],
    ]),
  };
  const groups: Table = {
    key: "groups",
    label: "Effects by group",
    columns: [
      column("design", "Design"),
      column("group", "Group"),
      column("count", "Count"),
      column("uptake", "Uptake", uptake),
      column("additionalUptake", "Additional uptake", uptake),
      column("cost", "Public cost", cost),
      column("additionalCost", "Additional public cost", cost),
      share,
      column("windfallShare", "Windfall share", "fraction"),
    ],
    rows: known.flatMap(({ name, groups }) =>
      groups.map((of) => [
        name,
        of.group,
        of.count,
        of.uptake,
        of.additionalUptake,
        of.cost,
        of.additionalCost,
        of.shareOfCost,
        of.windfallShare,
      ]),
    ),
  };
  return [takers, groups];
}

export function comparisonTables(comparison: Comparison): Table[] {
  const tables = [effectsTable, inputsTable, resultsTable, differencesTable].map((table) =>
    table(comparison),
  );
  return [...tables, ...incidenceTables(comparison)];
}
