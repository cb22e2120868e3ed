import { changeBeyondRounding } from "../comparison/rounding";
import { column } from "../comparison/tables";
import { amountOf, fromTo, inSentence, metricName } from "../comparison/wording";
import { refuseTooMuchWork, type Table } from "../contract";
import {
  canDifferByInvestor,
  drawsOf,
  formatExact,
  formatNumber,
  formatQuantity,
  groupName,
  InputError,
  isInteger,
  LimitError,
  type NumberSchema,
  populationOf,
  rowsOf,
} from "../parameters";
import { singleOf } from "../population";
import { investorName } from "../population/investors";
import type { SupplySlice, SupplySums } from "../population/supply";
import { secondsAnInvestor, sizeOf } from "../population/work";
import { checkPath, checkValue } from "./check-fields";
import { spacedValues } from "./grid";
import { slicePoint } from "./points";
import { defaultRange } from "./ranges";
import type { StudyRequest } from "./request";
import type { SupplySpec } from "./spec";
import { metricLabel, type Plan, parameterAt, type Study } from "./study";
import type { SupplyFindings } from "./summary";

const USUAL_STEPS = 21;
/** About how many more solves an investor's thresholds take. */
const FURTHER_SOLVES = 12;
const SECONDS_A_SLICE = 2;
const SLICES = { fewest: 8, most: 1000 };

function supplySeconds({ model, base }: Study, steps: number): number {
  return sizeOf(base) * (steps + FURTHER_SOLVES) * secondsAnInvestor(singleOf(model), base);
}

export function checkSupply(
  study: Study,
  request: Extract<StudyRequest, { kind: "supply" }>,
  mostSeconds: number,
): SupplySpec {
  const { model, base } = study;
  const parameter = checkPath(model, base, request.lever, "lever");
  if (parameter.schema.control !== "number")
    throw InputError.at("lever", `${parameter.label} is not a number. Sweep over its values instead.`);
  if (!canDifferByInvestor(request.lever) && !/^population\.targeting\.\d+\.value$/.test(request.lever))
    throw InputError.at("lever", `${parameter.label} is nothing that an investor could be offered.`);
  const [lowest, highest] = defaultRange(parameter.schema);
  const { lever, from = lowest, to = highest, steps = USUAL_STEPS } = request;
  checkValue(model, base, parameter, from, "from");
  checkValue(model, base, parameter, to, "to");
  if (to <= from) throw InputError.at("to", `The range must end above its start of ${from}, not at ${to}.`);
  refuseTooMuchWork(model, base);
  const seconds = supplySeconds(study, steps);
  if (seconds > mostSeconds) {
    throw new LimitError(
      "the estimated work of a study",
      `this one would take about ${formatNumber(seconds / 3600)} hours on one core, and the limit is ` +
        `${mostSeconds / 3600}. Choose fewer steps, rows or draws.`,
    );
  }
  // The spec keeps the cut, so that a later estimate of the work cannot disown the slices that are stored.
  const slices = Math.min(Math.max(Math.ceil(seconds / SECONDS_A_SLICE), SLICES.fewest), SLICES.most);
  return { kind: "supply", lever, from, to, steps, slices: Math.min(request.slices ?? slices, sizeOf(base)) };
}

function describe({ lever, uptake, cost, count, levels }: Omit<SupplyFindings, "sentence">): string {
  const [first, last] = [levels[0]!, levels.at(-1)!];
  const setting = (level: number): string => amountOf(level, lever.unit, formatExact);
  const range = `${inSentence(lever.label)} from ${setting(first.level)} to ${setting(last.level)}`;
  if (levels.every((at) => changeBeyondRounding(first.uptake, at.uptake) <= 0))
    return `Raising ${range} moves nobody.`;
  const share = (part: number): string => formatQuantity(Math.round(part * 1000) / 1000, "fraction");
  const moving = `Raising ${range} takes ${metricName(uptake)} ${fromTo(uptake, first.uptake, last.uptake)}, and moves ${share(last.moved / count)} of the population.`;
  if (changeBeyondRounding(0, last.uniformCost) <= 0) return moving;
  const paid = `At ${setting(last.level)} for all it costs ${amountOf(last.uniformCost, cost.unit)}.`;
  if (changeBeyondRounding(last.neededCost, last.uniformCost) <= 0)
    return `${moving} ${paid} No lower level buys as much from anybody, so targeting would save nothing.`;
  return (
    `${moving} ${paid} Paying each only what they need would cost ${amountOf(last.neededCost, cost.unit)}, ` +
    `so an auction or targeting could save at most ${share(1 - last.neededCost / last.uniformCost)}.`
  );
}

function curveTable({ lever, uptake, cost, levels, sentence }: SupplyFindings): Table {
  return {
    key: "curve",
    label: "Supply curve",
    note: sentence,
    columns: [
      column(`parameters.${lever.path}`, lever.label, lever.unit),
      uptake,
      column("moved", "Count moved"),
      column("uniformCost", "Cost at this level for all", cost.unit),
      column("neededCost", "Cost of paying each what they need", cost.unit),
      column("saving", "Most that targeting could save", cost.unit),
    ],
    rows: levels.map(({ level, uptake, moved, uniformCost, neededCost }) => [
      level,
      uptake,
      moved,
      uniformCost,
      neededCost,
      changeBeyondRounding(neededCost, uniformCost),
    ]),
  };
}

export function planSupply(
  study: Study,
  { lever, from, to, steps, slices }: SupplySpec,
): Plan<SupplyFindings> {
  const { path, label, unit, schema } = parameterAt(study, lever);
  const population = populationOf(study.base);
  const [rows, draws, size] = [rowsOf(population), drawsOf(population), sizeOf(study.base)];
  const whole = isInteger(schema as NumberSchema);
  const levels = spacedValues(from, to, steps, whole);
  const needed = Array.from({ length: slices }, (_, index) => {
    const [first = 0, end = 0] = [index, index + 1].map((edge) => Math.floor((edge * size) / slices));
    return slicePoint({ lever, levels, whole, first, end } satisfies SupplySlice);
  });
  const evaluations = needed.map(study.evaluationOf);
  const solved = evaluations.flatMap(
    (evaluation) => (evaluation && "supply" in evaluation && evaluation.supply) || [],
  );
  // A total over some of the investors would pass for the whole.
  const parts = solved.length === slices ? solved : undefined;

  const findings = (): SupplyFindings => {
    const total = (key: Exclude<keyof SupplySums, "thresholds">, at: number): number =>
      solved.reduce((sum, part) => sum + part[key][at]!, 0);
    const figures = {
      kind: "supply" as const,
      lever: { path, label, unit },
      uptake: metricLabel(study.model, "uptake"),
      cost: metricLabel(study.model, "publicCost"),
      count: Number(rows.reduce((sum, { count }) => sum + count, 0).toPrecision(14)),
      levels: (parts ? levels : []).map((level, at) => ({
        level,
        uptake: total("uptake", at),
        moved: total("moved", at),
        uniformCost: total("uniformCost", at),
        neededCost: total("neededCost", at),
      })),
    };
    const waiting = evaluations.some((evaluation) => evaluation && "error" in evaluation)
      ? "Some investors cannot be solved, so there is no curve."
      : `Finding the lowest ${inSentence(label)} that moves each investor.`;
    return { ...figures, sentence: parts ? describe(figures) : waiting };
  };
  const thresholdsTable = (): Table => ({
    key: "thresholds",
    label: "What moves each investor",
    note: "The lowest level that raises the investor's uptake, by a hundredth or more of their largest rise. Empty where none in the range does.",
    columns: [
      column("name", "Name"),
      column("group", "Group"),
      column("count", "Count"),
      column("threshold", label, unit),
    ],
    rows: (parts ?? [])
      .flatMap(({ thresholds }) => thresholds)
      .map((threshold, place) => {
        const row = rows[Math.floor(place / draws)]!;
        return [investorName(population, place), groupName(row.group), row.count / draws, threshold];
      }),
  });
  return { needed, further: 0, findings, tables: () => [curveTable(findings()), thresholdsTable()] };
}
