import type { Block } from "@hedgerow/formats";
import {
  designColour,
  displayUnit,
  formatFigure,
  formatQuantity,
  isFraction,
  toDisplay,
  withUnit,
} from "@hedgerow/parameters";
import type { RobustnessSummary } from "../../studies/robustness";
import type { Snapshot } from "../content";
import { cell, section, table, words } from "./blocks";

const share = (value: number): string => formatQuantity(value, "fraction");

function designTable({ designs, leader, publicCost: { unit } }: RobustnessSummary): Block[] {
  const money = ["Mean net benefit", "Mean regret", "Worst regret"].map((label) =>
    cell(label, displayUnit(unit)),
  );
  const rows = designs.map(({ name, chanceBest, meanNetBenefit, meanRegret, worstRegret }) => [
    name,
    share(chanceBest),
    ...[meanNetBenefit, meanRegret, worstRegret].map((amount) => formatFigure(amount, unit)),
  ]);
  const note =
    "Net benefit is the worth of a design's gain less its additional cost. Regret is how far it falls short of the best design in the same future.";
  return table({ columns: ["Design", "Chance of being best", ...money], rows, note }, leader ?? undefined);
}

function worthChart({ designs, chanceByWorth, measure, publicCost }: RobustnessSummary): Block {
  const [per, size] = isFraction(measure.unit) ? ["percentage point", 100] : [measure.unit || "unit", 1];
  return {
    kind: "chart",
    shape: "line",
    title: "The chance of being best, by worth",
    xTitle: `Worth (${publicCost.unit} per ${per})`,
    yTitle: "Chance of being best (%)",
    traces: designs.map(({ name, colour }, at) => ({
      name,
      colour: designColour(colour),
      x: chanceByWorth.map(({ worth }) => worth / size),
      y: chanceByWorth.map(({ chances }) => toDisplay(chances[at] ?? 0, "fraction")),
    })),
  };
}

/** On the assumptions that bound the leader's losses, or else that matter most. */
function futuresChart({ assumptions, designs, importance, losing, scatter }: RobustnessSummary): Block[] {
  const [across, up] = assumptions
    .map(({ path, label, unit }, index) => {
      const bounds = losing?.limits.some((limit) => limit.path === path) ?? false;
      return { index, label, unit, interest: Number(bounds) + (importance[index]?.total ?? 0) };
    })
    .sort((a, b) => b.interest - a.interest);
  if (!across || !up) return [];
  const traces = designs.map(({ name, colour }, design) => {
    const won = scatter.filter(({ best }) => best === design);
    const along = ({ index, unit }: typeof up): number[] =>
      won.map(({ values }) => toDisplay(values[index] ?? 0, unit));
    return { name, colour: designColour(colour), x: along(across), y: along(up) };
  });
  const axes = { xTitle: withUnit(across.label, across.unit), yTitle: withUnit(up.label, up.unit) };
  return [
    { kind: "chart", shape: "dots", title: "The best design in each future", ...axes, traces },
    ...words("note", losing?.sentence),
  ];
}

function assumptionTable({
  assumptions,
  importance,
  importanceOf,
  publicCost,
  futures,
}: RobustnessSummary): Block[] {
  const rows = assumptions.map(({ label, text, valueOfInformation }, at) => {
    const index = importance[at];
    return [
      label,
      text,
      formatFigure(valueOfInformation, publicCost.unit),
      index
        ? cell(share(index.total), `${share(index.totalInterval.low)} to ${share(index.totalInterval.high)}`)
        : "–",
    ];
  });
  const note = [
    `Each is drawn independently of the others. Solved: ${futures.solved} of ${futures.planned} futures.`,
    "The value of information is what the choice would gain, on average, if that assumption were known first.",
    importanceOf && `The variance is that of ${importanceOf.text}, and the part is a total Sobol index.`,
  ];
  return table({
    columns: [
      "Assumption",
      "Drawn from",
      cell("Value of information", displayUnit(publicCost.unit)),
      "Part in the variance",
    ],
    rows,
    note: note.filter(Boolean).join(" "),
  });
}

export function robustness({ robustness: study }: Snapshot): Block[] {
  if (!study) return [];
  return section(
    "If the assumptions are wrong",
    words("body", study.sentence),
    ...study.warnings.map((warning) => words("bullet", warning)),
    study.designs.length > 1 ? [...designTable(study), worthChart(study), ...futuresChart(study)] : [],
    words("subheading", "The ranges behind it"),
    assumptionTable(study),
  );
}
