import type { MetricDefinition } from "../../../contract";
import { gapOf, type Problem, type Strategy } from "../solving/problem";
import type { Outcome, YearOutcome } from "./outcome";

const metric = (label: string, unit: string, help: string): MetricDefinition => ({ label, unit, help });
const headline = (label: string, unit: string, help: string): MetricDefinition => ({
  label,
  unit,
  help,
  headline: true,
});
const firstPlantingIn = (when: string): MetricDefinition =>
  metric(
    `First planting in ${when}`,
    "fraction",
    `The chance that the farm plants its first plot in ${when}.`,
  );

export const metrics = {
  uptake: headline("Area planted", "ha", "The expected area that is ever planted with coppice."),
  gain: headline(
    "Gain from coppice",
    "EUR",
    "What the option to plant adds to the farm's expected net present value.",
  ),
  publicCost: headline(
    "Public cost",
    "EUR",
    "The expected present value of grants, payments and price top-ups.",
  ),
  plantingProbability: headline(
    "Chance of planting",
    "fraction",
    "The chance that the farm plants any coppice at all.",
  ),
  meanWait: metric(
    "Wait before planting",
    "years",
    "The mean delay of the first planting after year 1, where there is one.",
  ),
  privateValue: metric(
    "Value to the farmer",
    "EUR",
    "The gain from coppice, under the name by which policies compare.",
  ),
  setAsideDisplaced: metric(
    "Set-aside displaced",
    "ha",
    "The set-aside that the farm gives up in a mean year because it has coppice.",
  ),
  valueOfWaiting: metric(
    "Value of waiting",
    "EUR",
    "What the farmer gains by being free to plant after year 1.",
  ),
  nowOrNeverGain: metric(
    "Gain if planting is now or never",
    "EUR",
    "The gain from coppice if it can be planted in year 1 only.",
  ),
  nowOrNeverArea: metric(
    "Area planted if it is now or never",
    "ha",
    "The area planted if that can be done in year 1 only.",
  ),
  farmNpv: metric("Farm value", "EUR", "The expected net present value of crops and coppice together."),
  noCoppiceNpv: metric("Farm value without coppice", "EUR", "The net present value of annual crops alone."),
  coppiceCashFlowNpv: metric(
    "Value of the coppice cash flow",
    "EUR",
    "Sales and support less costs, before counting the crops that coppice displaces.",
  ),
  firstPlantingYear1: firstPlantingIn("year 1"),
  firstPlantingYear2: firstPlantingIn("year 2"),
  firstPlantingYear3: firstPlantingIn("year 3"),
  firstPlantingLater: firstPlantingIn("year 4 or later"),
  meanCoppiceArea: metric("Mean area of coppice", "ha", "Expected, in a mean year."),
  meanSetAsideArea: metric("Mean area of set-aside", "ha", "All crops with an EFA weight, in a mean year."),
  meanBestCropArea: metric(
    "Mean area of the best-paying crop",
    "ha",
    "The crop with the highest margin and no EFA weight (wheat by default), in a mean year.",
  ),
  meanOtherCropArea: metric(
    "Mean area of other crops",
    "ha",
    "The remaining crops (rapeseed by default), in a mean year.",
  ),
};

export type Figures = Record<Exclude<keyof typeof metrics, "meanWait">, number> & { meanWait: number | null };

/** Removes what rounding leaves of a difference that is really nothing. */
const cleaned = (difference: number, noise: number): number =>
  Math.abs(difference) < noise ? 0 : difference;

export function measure(problem: Problem, best: Strategy, immediate: Strategy, { years }: Outcome): Figures {
  const { crops, plots } = problem.values.farm;
  const total = (of: (year: YearOutcome, date: number) => number): number =>
    years.reduce((sum, year, date) => sum + of(year, date), 0);
  const setAside = (areas: number[]): number =>
    areas.reduce((sum, area, crop) => sum + (crops[crop]!.efaWeight > 0 ? area : 0), 0);
  const meanAreas = crops.map((_, crop) => total(({ cropAreas }) => cropAreas[crop]!) / years.length);
  const [bestArea = 0, ...otherAreas] = [...crops.keys()]
    .filter((crop) => crops[crop]!.efaWeight === 0)
    .sort((a, b) => crops[b]!.margin - crops[a]!.margin)
    .map((crop) => meanAreas[crop]!);
  const planting = total(({ firstPlanting }) => firstPlanting);
  const noise = 1e-6 * problem.moneySize;
  const gain = cleaned(best.gain, noise);
  return {
    uptake: total(({ planted }) => planted),
    gain,
    publicCost: total(({ support }) => support),
    plantingProbability: Math.min(planting, 1),
    meanWait: planting > 0 ? total(({ firstPlanting }, date) => firstPlanting * date) / planting : null,
    privateValue: gain,
    setAsideDisplaced: cleaned(setAside(problem.plans[0]!.areas) - setAside(meanAreas), 1e-9),
    valueOfWaiting: cleaned(best.gain - immediate.gain, noise + gapOf(best) + gapOf(immediate)),
    nowOrNeverGain: cleaned(immediate.gain, noise),
    nowOrNeverArea: immediate
      .decide(
        0,
        0,
        plots.map(() => 0),
      )
      .reduce((sum, { action }, plot) => sum + (action === "plant" ? plots[plot]! : 0), 0),
    farmNpv: problem.noCoppiceNpv + gain,
    noCoppiceNpv: problem.noCoppiceNpv,
    coppiceCashFlowNpv: total(({ cash }) => cash),
    firstPlantingYear1: years[0]!.firstPlanting,
    firstPlantingYear2: years[1]!.firstPlanting,
    firstPlantingYear3: years[2]?.firstPlanting ?? 0,
    firstPlantingLater: total(({ firstPlanting }, date) => (date >= 3 ? firstPlanting : 0)),
    meanCoppiceArea: total(({ coppiceArea }) => coppiceArea) / years.length,
    meanSetAsideArea: setAside(meanAreas),
    meanBestCropArea: bestArea,
    meanOtherCropArea: otherAreas.reduce((sum, area) => sum + area, 0),
  };
}
