import { mean } from "@hedgerow/stochastic/statistics";
import type { Table } from "../../contract";
import type { Findings } from "./findings";
import { YEARLY_MONEY } from "./survey";

export function yearlyTable({ diffusion, variances }: Findings): Table {
  const meanVariance = mean(variances.byFirm);
  return {
    key: "years",
    label: "Adoption and beliefs by year",
    note: "Beliefs and triggers are averages over all dairies, and rest on the adoption of the year before.",
    columns: [
      { key: "year", label: "Year", unit: "" },
      { key: "belief", label: "Believed option variance", unit: "per year" },
      { key: "trigger", label: "Return needed to stop waiting", unit: YEARLY_MONEY },
      { key: "newAdopters", label: "New adopters", unit: "fraction" },
      { key: "adoption", label: "Dairies with a digester", unit: "fraction" },
    ],
    rows: diffusion.periods.map(({ beliefFactor, meanTrigger, adoption }, index, all) => [
      index + 1,
      beliefFactor * meanVariance,
      meanTrigger,
      adoption - (all[index - 1]?.adoption ?? 0),
      adoption,
    ]),
  };
}
