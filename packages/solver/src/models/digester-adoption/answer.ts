import { formatQuantity } from "../../parameters";
import { curveTypeOf } from "./adoption";
import type { Findings } from "./findings";

/** Never rounds some dairies up to all of them. */
function share(fraction: number): string {
  return fraction > 0.999 && fraction < 1 ? "over 99.9 %" : formatQuantity(fraction, "fraction");
}

function describeCurve({ diffusion }: Findings): string {
  const { periods } = diffusion;
  const [first, last] = [periods[0]!.adoption, periods.at(-1)!.adoption];
  switch (curveTypeOf(diffusion)) {
    case "full":
      return "Every dairy builds a digester in the first year.";
    case "none":
      return "No dairy builds a digester.";
    case "constant":
      return `In the first year ${share(first)} of dairies build a digester${periods.length > 1 ? ", and no others follow" : ""}.`;
    case "dynamic": {
      const year = periods.findIndex(({ adoption }) => adoption === last) + 1;
      return `In the first year ${share(first)} of dairies build a digester. As others learn from them, ${last === 1 ? "all" : share(last)} have one by year ${year}.`;
    }
  }
}

function describeTheRest({ diffusion, npvRuleAdoption }: Findings): string {
  const last = diffusion.periods.at(-1)!.adoption;
  if (last === 1) return "";
  if (npvRuleAdoption === last)
    return ` It would not repay its cost at any ${last > 0 ? "other " : ""}dairy.`;
  const waiting =
    npvRuleAdoption === 1
      ? last > 0
        ? "all the rest"
        : "all of them"
      : `${last > 0 ? "another " : ""}${share(npvRuleAdoption - last)} of dairies`;
  return ` It would pay for ${waiting}, but the risk that they see makes them wait.`;
}

export function answerOf(findings: Findings): string {
  const { publicCost } = findings.diffusion;
  const cost =
    publicCost > 0
      ? ` The state pays ${formatQuantity(publicCost, "USD")} for each cow in the industry.`
      : "";
  return describeCurve(findings) + describeTheRest(findings) + cost;
}
