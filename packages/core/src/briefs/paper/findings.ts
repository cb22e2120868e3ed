import type { Block } from "@hedgerow/formats";
import {
  designColour,
  displayUnit,
  formatFigure,
  formatQuantity,
  reachesOf,
  withUnit,
} from "@hedgerow/parameters";
import type { Difference, Interval } from "@hedgerow/solver/comparison";
import type { Findings } from "../../comparisons/findings";
import { BUDGET_CHART, type Snapshot } from "../content";
import { cell, overlayChart, section, shown, table, words } from "./blocks";

const RANGES =
  "A range under a figure is its 95 % interval where it is simulated, widened by the error of the method where it has one.";

const signed = (value: number, unit: string): string => `${value > 0 ? "+" : ""}${formatFigure(value, unit)}`;

function span(interval: Interval | null | undefined, unit: string): string {
  const [low, high] = [interval?.low, interval?.high].map((end) => formatFigure(end, unit));
  return low === high ? "" : `${low} to ${high}`;
}

function change(difference: Difference | null | undefined, unit: string): string {
  if (!difference) return "–";
  const { value, interval, withinNoise } = difference;
  return cell(signed(value, unit), span(interval, unit), withinNoise && "within its error");
}

/** Shares differ by percentage points. */
const changeHeading = (label: string, unit: string): string =>
  cell(label, displayUnit(unit.replace(/^fraction/, "percentage points")));

function listNames(designs: Findings["designs"]): string {
  return new Intl.ListFormat("en-GB").format(designs.map(({ name }) => `“${name}”`));
}

function effectTable({ designs, metrics, measure, costPerUnitUnit }: Findings): Block[] {
  const unitOf = (key: string): string => metrics.find((metric) => metric.key === key)?.unit ?? "";
  const other = measure && measure.key !== "uptake" ? measure : undefined;
  const rows = designs
    .flatMap(({ effect, best }) => (effect ? { ...effect, best } : []))
    .sort(
      (a, b) => Number(b.best) - Number(a.best) || (a.rank ?? designs.length) - (b.rank ?? designs.length),
    );
  const isTimed = rows.some(({ waitChange }) => waitChange);
  const columns = [
    "Rank and design",
    other
      ? changeHeading(`Change in ${other.label}`, other.unit)
      : changeHeading("Additional uptake", unitOf("uptake")),
    changeHeading("Additional public cost", unitOf("publicCost")),
    cell("Cost per additional unit", costPerUnitUnit),
    "Windfall share",
    ...(isTimed ? [cell("Change in waiting", "years")] : []),
  ];
  const cells = rows.map((row) => [
    cell(
      `${row.rank === null ? "" : `${row.rank}. `}${row.name}`,
      row.verdictLabel,
      row.best && "Most for the money",
    ),
    other ? change(row.measureChange, other.unit) : change(row.additionalUptake, unitOf("uptake")),
    change(row.additionalCost, unitOf("publicCost")),
    cell(formatFigure(row.costPerUnit, costPerUnitUnit), span(row.costPerUnitInterval, costPerUnitUnit)),
    row.windfallShare === null ? "–" : formatQuantity(row.windfallShare, "fraction"),
    ...(isTimed ? [change(row.waitChange, "years")] : []),
  ]);
  const uptake = metrics.find(({ key }) => key === "uptake")?.label;
  const note = [
    uptake !== "Uptake" && `Uptake here is “${uptake}”.`,
    "A cost per unit is given only where a design gains and costs more.",
    "The windfall share is the part of a design's uptake that would come without it.",
    rows.some(
      ({ additionalUptake, additionalCost }) => additionalUptake?.interval ?? additionalCost?.interval,
    ) && RANGES,
  ];
  return table({ columns, rows: cells, note: note.filter(Boolean).join(" ") }, rows[0]?.best ? 0 : undefined);
}

export function effects({ findings }: Snapshot): Block[] {
  return section("What the comparison shows", words("body", findings.sentence), effectTable(findings));
}

export function charts({ findings, charts: overlays }: Snapshot): Block[] {
  const { designs, metrics, measure } = findings;
  const reaches = reachesOf(findings);
  const bars = metrics
    .filter(({ key }) => ["uptake", "publicCost", measure?.key].includes(key))
    .map(
      ({ key, label, unit, cells }): Block => ({
        kind: "chart",
        shape: "bars",
        reach: shown(reaches[key], unit) ?? 0,
        title: `${label}, by design`,
        yTitle: withUnit(label, unit),
        bars: designs.map(({ name, colour }, at) => ({
          name,
          colour: designColour(colour),
          value: shown(cells[at]?.value, unit),
        })),
      }),
    );
  const others = overlays.filter(({ key }) => key !== BUDGET_CHART);
  return section("Charts", bars, others.flatMap(overlayChart));
}

export function designs({ findings: { designs: all, inputs } }: Snapshot): Block[] {
  if (all.length < 2) return [];
  return section(
    "The designs",
    table({
      columns: ["Parameter", ...all.map(({ name }) => name)],
      rows: inputs.map(({ label, cells }) => [label, ...cells.map(({ text }) => text)]),
      note: "",
    }),
    ...all.map(({ name, description, effect }) =>
      words("body", effect ? `${description} ${effect.sentence}`.trim() : "", `${name}.`),
    ),
  );
}

export function scorecard({ findings: { designs: all, metrics, outcomes } }: Snapshot): Block[] {
  const scored = metrics.filter((metric) => metric.scorecard);
  const figures = scored.map(({ label, unit, cells }) => [
    cell(label, displayUnit(unit)),
    ...cells.map(({ value, difference }) =>
      difference?.value
        ? cell(formatFigure(value, unit), signed(difference.value, unit), span(difference.interval, unit))
        : formatFigure(value, unit),
    ),
  ]);
  return section(
    "Scorecard",
    table({
      columns: ["Figure", ...all.map(({ name }) => name)],
      rows: [...figures, ...outcomes.map(({ label, cells }) => [label, ...cells.map(({ text }) => text)])],
      note: `Under a variant's figure stands its difference from the baseline. ${RANGES}`,
    }),
    ...scored.map(({ label, help }) => words("note", help, `${label}.`)),
  );
}

/** Each warning once, with the designs that it concerns. */
export function cautions({ findings: { designs: all, inputs } }: Snapshot): Block[] {
  const messages = new Set(all.flatMap(({ warnings }) => warnings.map(({ message }) => message)));
  const assuming = all.filter((_, at) => inputs.some(({ lever, cells }) => !lever && cells[at]?.differs));
  const listed = [...messages].flatMap((message) => {
    const concerned = all.filter(({ warnings }) => warnings.some((one) => one.message === message));
    return words(
      "bullet",
      message,
      `${concerned.length === all.length ? "Every design" : listNames(concerned)}:`,
    );
  });
  if (assuming.length > 0) {
    const message =
      "An assumption changes, and not only policy levers. The public cost leaves out whatever it would take to bring that about.";
    listed.push(...words("bullet", message, `${listNames(assuming)}:`));
  }
  return listed.length > 0 ? section("Cautions", listed) : [];
}
