import { unitGained } from "../../comparison/measure";
import { amountOf, inSentence, joinWithAnd } from "../../comparison/wording";
import { formatExact, formatQuantity, isFraction, type NumberSchema, shownNumber } from "../../parameters";
import type { AssumptionRange } from "../spec";
import type { LosingBox, RobustnessFindings } from "./summary";

type Findings = Omit<RobustnessFindings, "sentence">;

const share = (value: number): string =>
  formatQuantity(value > 0.01 && value < 0.99 ? Math.round(100 * value) / 100 : value, "fraction");
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function designName(names: readonly string[], index: number): string {
  return index === 0 ? "the baseline" : `“${names[index]}”`;
}

/** " (long-run price: 41.3 EUR/t to 61.6 EUR/t)", after values of a number that a form shows by its meaning. */
function meaningOf(schema: NumberSchema, values: readonly number[]): string {
  const meant = values.flatMap((value) => shownNumber(schema).show(value) ?? []).sort((a, b) => a - b);
  if (!schema.meaning || meant.length < values.length) return "";
  const { title, unit } = schema.meaning;
  return ` (${inSentence(title)}: ${meant.map((value) => formatQuantity(value, unit)).join(" to ")})`;
}

export function describeRange(range: AssumptionRange, schema: NumberSchema): string {
  const unit = range.relative ? "" : schema.unit;
  const shown = (value: number): string =>
    formatQuantity(value, unit, (amount) => formatExact(Number(amount.toPrecision(5))));
  const after = (...values: number[]): string =>
    range.relative ? " times today's" : meaningOf(schema, values);
  if ("mean" in range)
    return `${range.distribution}, mean ${shown(range.mean)}${after(range.mean)}, standard deviation ${shown(range.sd)}`;
  const likeliest = "mode" in range ? `, most likely ${shown(range.mode)}` : "";
  return `${shown(range.low)} to ${shown(range.high)}${after(range.low, range.high)}${likeliest}`;
}

type Limit = LosingBox["limits"][number];

/** As a form shows the number. A faster reversion is a shorter half-life, so the ends may change places. */
function inItsMeaning(limit: Limit, stored: NumberSchema): Limit {
  const { schema, show } = shownNumber(stored);
  const [above, below] = [limit.above, limit.below].map((end) =>
    end === null ? null : (show(end) ?? undefined),
  );
  if (!stored.meaning || above === undefined || below === undefined) return limit;
  const [low, high] = (show(2)! > show(1)! ? [above, below] : [below, above]).map(
    (end) => end && Number(end.toPrecision(3)),
  );
  return { ...limit, label: schema.title, unit: schema.unit, above: low ?? null, below: high ?? null };
}

function describeLimit({ label, unit, above, below }: Limit): string {
  const ends = [above, below].filter((end) => end !== null);
  const side = ends.length > 1 ? "between" : above === null ? "under" : "above";
  return `${inSentence(label)} is ${side} ${ends.map((end) => formatQuantity(end, unit, formatExact)).join(" and ")}`;
}

export function describeBox(
  box: Omit<LosingBox, "sentence">,
  names: readonly string[],
  leader: number,
  schemaAt: (path: string) => NumberSchema,
): string {
  const conditions = box.limits.map((limit) => describeLimit(inItsMeaning(limit, schemaAt(limit.path))));
  return (
    `${capitalised(designName(names, leader))} loses to ${designName(names, box.rival)} when ${joinWithAnd(conditions)}. ` +
    `It loses in ${share(box.density)} of those futures, and they hold ${share(box.coverage)} of its losses.`
  );
}

function describeImportance({ importance, importanceOf }: Findings): string {
  if (!importanceOf) return "";
  const [most] = importance.toSorted((first, second) => second.total - first.total);
  if (most!.totalInterval.high === 0) return `No assumption moves ${importanceOf.text}.`;
  if (most!.total === 0) return `More futures are needed to tell what moves ${importanceOf.text}.`;
  return `${most!.label} matters most to ${importanceOf.text}, with a part in ${share(most!.total)} of its variance.`;
}

function describeChoice(findings: Findings, among: string): string[] {
  const { designs, measure, publicCost, worth, worthGiven, valueOfInformation, assumptions, losing } =
    findings;
  const names = designs.map(({ name }) => name);
  const leader = designs[findings.leader!]!;
  const money = (amount: number): string => amountOf(amount, publicCost.unit);
  const price = `${money(isFraction(measure.unit) ? worth / 100 : worth)} for each ${unitGained(measure)}`;
  const benefit = findings.leader === 0 ? "" : `, ${money(leader.meanNetBenefit)}`;
  const opening =
    `At a worth of ${price}${worthGiven ? "" : " (assumed, as none was given)"}, ${designName(names, findings.leader!)} ` +
    `has the highest mean net benefit${benefit}, and is best in ${share(leader.chanceBest)} of ${among}.`;
  if (!valueOfInformation) return [opening, "Knowing the assumptions would not change the choice."];
  const [most] = assumptions.toSorted((a, b) => (b.valueOfInformation ?? 0) - (a.valueOfInformation ?? 0));
  const alone =
    assumptions.length > 1 && most!.valueOfInformation
      ? `, and knowing ${inSentence(most!.label)} alone ${money(most!.valueOfInformation)}`
      : "";
  return [
    opening,
    losing?.sentence ?? "",
    `Knowing the assumptions first would be worth ${money(valueOfInformation)}${alone}.`,
  ];
}

export function describeRobustness(findings: Findings, finished: boolean): string {
  const { solved, failed } = findings.futures;
  if (solved === 0) return finished ? "No future could be solved." : "No future has been solved yet.";
  const among = `${formatExact(solved)} ${solved === 1 ? "future" : "futures"}${finished ? "" : " so far"}`;
  const parts =
    findings.designs.length > 1
      ? describeChoice(findings, among)
      : [`The baseline alone is solved, in ${among}.`, describeImportance(findings)];
  if (failed > 0)
    parts.push(
      `${formatExact(failed)} ${failed === 1 ? "future failed and is" : "futures failed and are"} left out.`,
    );
  return parts.filter(Boolean).join(" ");
}
