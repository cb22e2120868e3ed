import { formatNumber, formatQuantity } from "../../../parameters";
import type { Problem } from "../solving/problem";
import type { Figures } from "./metrics";
import type { Outcome } from "./outcome";

/** A chance below this is not worth a reader's attention. */
export const UNLIKELY = 0.0005;

const money = (value: number): string => formatQuantity(value, "EUR");
const hectares = (value: number): string => formatQuantity(value, "ha");

function plantingSentence(figures: Figures, { years }: Outcome): string {
  const { uptake, plantingProbability, meanWait } = figures;
  const atOnce = years[0]!.planted;
  if (atOnce > 0) {
    const more =
      uptake - atOnce >= 0.05
        ? `, and more later if prices are good: ${hectares(uptake)} in all, on average`
        : "";
    return `The farm plants ${hectares(atOnce)} of coppice in year 1${more}.`;
  }
  const wait = formatNumber(meanWait ?? 0);
  const delay = `after ${wait} ${wait === "1" ? "year" : "years"} on average`;
  const chance =
    plantingProbability > 1 - UNLIKELY
      ? ""
      : ` with a chance of ${formatQuantity(plantingProbability, "fraction")}`;
  return `The farm waits, then plants coppice${chance}, ${delay}. The expected area is ${hectares(uptake)}.`;
}

export function answerOf({ values, moneySize }: Problem, figures: Figures, outcome: Outcome): string {
  const { plantingProbability, gain, valueOfWaiting, nowOrNeverGain, publicCost } = figures;
  if (plantingProbability === 0)
    return "The farm plants no coppice, whatever the price does: it keeps to its annual crops, and the state pays nothing.";
  if (plantingProbability < UNLIKELY)
    return `The farm almost never plants coppice: the chance is below ${formatQuantity(UNLIKELY, "fraction")}.`;
  const share = nowOrNeverGain === 0 ? "all of it" : `${money(valueOfWaiting)} of it`;
  const waiting = valueOfWaiting >= 0.5 * moneySize ? `, ${share} from being free to wait` : "";
  const cost = publicCost > 0 ? `, and the state pays ${money(publicCost)}` : "";
  const farmer = values.riskAversion > 0 ? "Allowing for risk, the farmer" : "The farmer";
  return `${plantingSentence(figures, outcome)} ${farmer} gains ${money(gain)}${waiting}${cost}.`;
}
