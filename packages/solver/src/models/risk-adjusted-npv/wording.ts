import type { Diagnostics } from "../../contract";
import { formatExact, formatQuantity } from "../../parameters";
import type { Values } from "./parameters";
import { valuePerUnit } from "./support";
import type { Valuation } from "./valuation";

const money = (value: number): string => formatQuantity(value, "EUR/ha");

function verdict({ npv, supportCost, unsupportedNpv }: Valuation): string {
  const support = supportCost > 0 ? ` with support worth ${money(supportCost)}` : " without support";
  if (npv < 0)
    return `Planting does not pay${support}: the grower falls ${money(-npv)} short, allowing for risk.`;
  const gain =
    npv === 0
      ? `Planting just breaks even${support}`
      : `Planting pays${support}: the grower gains ${money(npv)}`;
  const windfall = supportCost > 0 && unsupportedNpv >= 0 ? " It would pay without any support." : "";
  return `${gain}, allowing for risk.${windfall}`;
}

function remedy({ riskFreeRate, constantLoadings }: Values, valuation: Valuation): string {
  const { npv, lastYear, supportCost, unsupportedNpv } = valuation;
  if (unsupportedNpv >= 0) return "";
  const annuity = valuePerUnit("annualPayment", lastYear, riskFreeRate);
  const gap = npv < 0 ? -npv : -unsupportedNpv;
  const designs = `${money(gap)} at planting, or ${money(gap / annuity)} a year until year ${lastYear}`;
  const closing =
    npv < 0
      ? ` Paying ${supportCost > 0 ? "a further " : ""}${designs}, closes the gap at the same public cost.`
      : ` The least support that does it is ${designs}, at the same public cost.`;
  const loading = Math.max(...constantLoadings);
  if (loading === 0) return closing;
  const missed = 1 - valuePerUnit("annualPayment", lastYear, riskFreeRate + loading) / annuity;
  return (
    `${closing} An appraisal that adds a constant ${formatQuantity(loading, "fraction", formatExact)} for risk ` +
    `to the interest rate would miss ${formatQuantity(missed, "fraction")} of the yearly payments' worth.`
  );
}

export function answerOf(values: Values, valuation: Valuation): string {
  return verdict(valuation) + remedy(values, valuation);
}

export function warningsOf(valuation: Valuation, equivalentLoading: number | null): Diagnostics["warnings"] {
  const warnings: Diagnostics["warnings"] = [];
  const years = valuation.flows
    .filter((flow) => flow.variance > 0 && flow.loading === null)
    .map(({ year }) => year);
  if (years.length > 0) {
    warnings.push({
      path: "riskAversion",
      message:
        `No risk loading exists for ${years.length > 1 ? "years" : "year"} ${years.join(", ")}: the expected ` +
        "margin is 0, or the risk premium takes all of it. The value still holds, since it discounts " +
        "certainty equivalents.",
    });
  }
  if (equivalentLoading === null) {
    warnings.push({ message: "No constant loading from -50 % to 100 % gives the same net present value." });
  }
  if (valuation.supportCost > 0 && valuation.npv < 0) {
    warnings.push({
      path: "policy",
      message: "The support is too small to bring planting, so the state pays nothing.",
    });
  }
  return warnings;
}
