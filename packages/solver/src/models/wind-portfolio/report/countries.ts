import { mean } from "@hedgerow/stochastic/statistics";
import type { Table } from "../../../contract";
import { type Appraisal, appraise } from "../market/break-even";
import { Market } from "../market/market";
import type { WindValues } from "../parameters";
import type { PathRecord } from "../simulation";
import { farmsBuilt } from "./metrics";

export interface CountryAppraisal {
  ignoringCuts: Appraisal;
  pricingCuts: Appraisal;
  /** Whichever of the two the investor goes by. */
  seen: Appraisal;
  /** Of a farm bought at the start once the tariff has been cut. */
  valueAfterCut: number;
}

export function appraiseCountries(values: WindValues): CountryAppraisal[] {
  const { investor, countries } = values;
  const marketIf = (anticipatesCuts: boolean): Market =>
    new Market({ ...values, investor: { ...investor, anticipatesCuts } });
  const [unaware, aware] = [marketIf(false), marketIf(true)];
  const cut = new Market({ ...values, countries: countries.map((country) => ({ ...country, cutMonth: 0 })) });
  return countries.map((_, country) => {
    const [ignoringCuts, pricingCuts] = [appraise(unaware, country), appraise(aware, country)];
    const seen = investor.anticipatesCuts ? pricingCuts : ignoringCuts;
    return { ignoringCuts, pricingCuts, seen, valueAfterCut: appraise(cut, country).value };
  });
}

export function tabulateCountries(
  values: WindValues,
  appraisals: CountryAppraisal[],
  paths: PathRecord[],
): Table {
  return {
    key: "countries",
    label: "A farm in each country",
    note: "Values and tariffs are those of a farm bought at the start. Later purchases differ with the season and with inflation.",
    columns: [
      { key: "country", label: "Country", unit: "" },
      { key: "tariff", label: "Tariff", unit: "EUR/MWh" },
      { key: "breakEvenTariff", label: "Break-even tariff", unit: "EUR/MWh" },
      { key: "farmCost", label: "Cost", unit: "EUR" },
      { key: "farmValue", label: "Value", unit: "EUR" },
      { key: "valueAfterCut", label: "Value at the cut tariff", unit: "EUR" },
      { key: "cutRiskPremium", label: "Tariff that makes up for the risk of a cut", unit: "EUR/MWh" },
      { key: "farmsBuilt", label: "Farms built", unit: "farms" },
    ],
    rows: values.countries.map(({ name, tariff, farmCost }, country) => {
      const { seen, valueAfterCut, pricingCuts, ignoringCuts } = appraisals[country]!;
      const [priced, unpriced] = [pricingCuts.breakEvenTariff, ignoringCuts.breakEvenTariff];
      const premium = priced === null || unpriced === null ? null : priced - unpriced;
      const built = mean(paths.map((path) => farmsBuilt(path, country)));
      return [name, tariff, seen.breakEvenTariff, farmCost, seen.value, valueAfterCut, premium, built];
    }),
  };
}
