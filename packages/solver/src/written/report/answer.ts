import type { ModelDefinition } from "@hedgerow/language";
import { formatNumber, formatQuantity } from "../../parameters";

/** Below this a chance reads as none, and this near to 1 as certain. */
const SLIGHT = 5e-4;

/** `figure` gives the value of a metric. */
export function answerOf(
  { currency, uptakeUnit, moves }: ModelDefinition,
  figure: (key: string) => number | null,
): string {
  const [chance, wait, cost] = [figure("investmentChance")!, figure("meanWait"), figure("publicCost")!];
  const worth = `The present value to the investor is ${formatQuantity(figure("privateValue")!, currency)}`;
  const paid = formatQuantity(Math.abs(cost), currency);
  const value = `${worth}${cost === 0 ? "" : cost > 0 ? `, and the state pays ${paid}` : `, and the state receives ${paid}`}.`;
  if (!moves.some(({ uptake }) => uptake)) return value;
  if (wait === null) return `The investor never invests. ${value}`;
  if (chance < SLIGHT) return `The investor almost never invests. ${value}`;
  const likelihood = chance > 1 - SLIGHT ? "" : ` with a chance of ${formatQuantity(chance, "fraction")},`;
  const timing =
    wait < SLIGHT ? "at once" : `after ${formatNumber(wait)} ${wait === 1 ? "year" : "years"} on average`;
  const uptake = formatQuantity(figure("uptake")!, uptakeUnit);
  return `The investor invests${likelihood} ${timing}, for an expected uptake of ${uptake}. ${value}`;
}
