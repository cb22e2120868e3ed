import { column } from "../../comparison/tables";
import type { Table } from "../../contract";
import { bestOf, netBenefits } from "./benefits";
import type { SolvedFuture } from "./futures";
import type { FailedFuture, RobustnessFindings } from "./summary";

function designsTable({ designs, measure, publicCost, sentence }: RobustnessFindings): Table {
  const columns = [
    column("chanceBest", "Chance of being best", "fraction"),
    column("meanNetBenefit", "Mean net benefit", publicCost.unit),
    column("meanRegret", "Mean regret", publicCost.unit),
    column("worstRegret", "Worst regret", publicCost.unit),
    column("meanGain", "Mean gain", measure.unit),
    column("meanAdditionalCost", "Mean additional cost", publicCost.unit),
  ];
  return {
    key: "designs",
    label: "Designs",
    note: sentence,
    columns: [column("design", "Design"), ...columns],
    rows: designs.map((design) => [
      design.name,
      ...columns.map(({ key }) => design[key as keyof typeof design]),
    ]),
  };
}

function assumptionsTable({ assumptions, importance, importanceOf, publicCost }: RobustnessFindings): Table {
  const indexColumns = (key: string, label: string) => [
    column(key, label, "fraction"),
    column(`${key}Low`, `${label}, from`, "fraction"),
    column(`${key}High`, `${label}, to`, "fraction"),
  ];
  return {
    key: "assumptions",
    label: "Assumptions",
    ...(importanceOf && { note: `The Sobol indices are of ${importanceOf.text}.` }),
    columns: [
      column("assumption", "Assumption"),
      column("path", "Path"),
      column("range", "Range"),
      column("valueOfInformation", "Value of information", publicCost.unit),
      ...indexColumns("first", "First-order index"),
      ...indexColumns("total", "Total index"),
    ],
    rows: assumptions.map(({ label, path, text, valueOfInformation }, input) => {
      const { first, firstInterval, total, totalInterval } = importance[input] ?? {};
      const indices = [
        first,
        firstInterval?.low,
        firstInterval?.high,
        total,
        totalInterval?.low,
        totalInterval?.high,
      ];
      return [label, path, text, valueOfInformation, ...indices.map((index) => index ?? null)];
    }),
  };
}

function worthTable({ designs, chanceByWorth, measure, publicCost }: RobustnessFindings): Table {
  return {
    key: "worth",
    label: "Chance of being best, by worth",
    columns: [
      column("worth", "Worth", `${publicCost.unit} per ${measure.unit || "unit"}`),
      ...designs.map(({ name }, index) => column(`design${index}`, name, "fraction")),
    ],
    rows: chanceByWorth.map(({ worth, chances }) => [worth, ...chances]),
  };
}

function futuresTable(findings: RobustnessFindings, futures: readonly SolvedFuture[]): Table {
  const { assumptions, designs, measure, publicCost, worth } = findings;
  const variants = [...designs.keys()].slice(1);
  return {
    key: "futures",
    label: "Futures",
    columns: [
      ...assumptions.map(({ path, label, unit }) => column(`parameters.${path}`, label, unit)),
      ...variants.flatMap((index) => [
        column(`design${index}.gain`, `${designs[index]!.name}, gain`, measure.unit),
        column(`design${index}.additionalCost`, `${designs[index]!.name}, additional cost`, publicCost.unit),
      ]),
      column("best", "Best design"),
    ],
    rows: futures.map((future) => [
      ...future.values,
      ...variants.flatMap((index) => [future.gains[index]!, future.costs[index]!]),
      designs[bestOf(netBenefits(future, worth))]!.name,
    ]),
  };
}

function failuresTable({ assumptions }: RobustnessFindings, failed: readonly FailedFuture[]): Table {
  return {
    key: "failures",
    label: "Futures that failed",
    columns: [
      ...assumptions.map(({ path, label, unit }) => column(`parameters.${path}`, label, unit)),
      column("reason", "Reason"),
    ],
    rows: failed.map(({ values, reason }) => [...values, reason]),
  };
}

export function robustnessTables(
  findings: RobustnessFindings,
  solved: readonly SolvedFuture[],
  failed: readonly FailedFuture[],
): Table[] {
  return [
    ...[designsTable, assumptionsTable, worthTable, futuresTable].map((table) => table(findings, solved)),
    ...(failed.length > 0 ? [failuresTable(findings, failed)] : []),
  ];
}
