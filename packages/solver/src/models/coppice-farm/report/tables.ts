import type { Table } from "../../../contract";
import type { Problem } from "../solving/problem";
import type { Outcome } from "./outcome";

function yearlyTable({ years }: Outcome): Table {
  return {
    key: "years",
    label: "Year by year",
    note: "Expected values. Money is discounted to the start of year 1.",
    columns: [
      { key: "year", label: "Year", unit: "" },
      { key: "planted", label: "Planted", unit: "ha" },
      { key: "coppiceArea", label: "Under coppice", unit: "ha" },
      { key: "harvest", label: "Harvest", unit: "t" },
      { key: "cash", label: "Coppice cash flow", unit: "EUR" },
      { key: "support", label: "Public cost", unit: "EUR" },
    ],
    rows: years.map((year, date) => [
      date + 1,
      year.planted,
      year.coppiceArea,
      year.harvest,
      year.cash,
      year.support,
    ]),
  };
}

function cropTable({ values, plans }: Problem): Table {
  const byArea = new Map(plans.flatMap((plan) => (plan ? [[plan.coppiceArea, plan] as const] : [])));
  return {
    key: "cropPlans",
    label: "The best crop plan for each area of coppice",
    note: "The fall in the crop margin is what the coppice land costs the farm each year.",
    columns: [
      { key: "coppiceArea", label: "Coppice", unit: "ha" },
      ...values.farm.crops.map(({ name }, crop) => ({ key: `cropArea${crop + 1}`, label: name, unit: "ha" })),
      { key: "margin", label: "Crop margin", unit: "EUR/year" },
    ],
    rows: [...byArea].sort(([a], [b]) => a - b).map(([area, { areas, margin }]) => [area, ...areas, margin]),
  };
}

export function tabulate(problem: Problem, outcome: Outcome): Table[] {
  return [yearlyTable(outcome), cropTable(problem)];
}
