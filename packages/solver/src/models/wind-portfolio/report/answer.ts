import { formatExact, formatNumber, formatQuantity } from "../../../parameters";
import { farmsOnOffer, type WindValues } from "../parameters";
import type { Figures } from "./metrics";

function money(euros: number): string {
  if (Math.abs(euros) >= 1e9) return formatQuantity(euros / 1e9, "billion EUR");
  return Math.abs(euros) >= 1e6 ? formatQuantity(euros / 1e6, "million EUR") : formatQuantity(euros, "EUR");
}

/** To the cent, since a few tenths of a euro decide between no farm and all of them. */
function price(tariff: number): string {
  return formatQuantity(Number(tariff.toFixed(2)), "EUR/MWh", formatExact);
}

function breakEven({ countries }: WindValues, { breakEvenTariff }: Figures): string {
  const { name, tariff } = countries[0]!;
  const farm = `A farm bought at the start in ${name}`;
  if (breakEvenTariff === null) return `${farm} covers its cost at no tariff.`;
  if (breakEvenTariff === 0) return `${farm} covers its cost without any tariff.`;
  return `${farm} breaks even at a tariff of ${price(breakEvenTariff)}, against the ${price(tariff)} on offer.`;
}

export function answer(values: WindValues, figures: Figures): string {
  const { uptake, publicCost, privateValue, breakEvenTariff } = figures;
  const period = values.months === 1 ? "1 month" : `${values.months} months`;
  const wealth = `wealth goes from ${money(values.investor.wealth)} to a mean of ${money(privateValue.value)}`;
  if (!farmsOnOffer(values)) return `With no wind farms on offer, the investor's ${wealth} in ${period}.`;
  if (uptake.value === 0)
    return `${breakEven(values, figures)} The investor builds no farm in ${period}, and its ${wealth}.`;

  const count = formatNumber(uptake.value);
  const farms = `${count} ${count === "1" ? "farm" : "farms"}${uptake.standardError ? " on average" : ""}`;
  const startsAtALoss = (breakEvenTariff ?? Infinity) > values.countries[0]!.tariff;
  const where = values.countries.length > 1 ? "Other months or countries" : "Other months";
  const lead = startsAtALoss && (figures.meanWait?.value ?? 0) > 0 ? `${where} pay better, and the` : "The";
  return (
    `${breakEven(values, figures)} ${lead} investor builds ${farms} in ${period}, ` +
    `at a public cost of ${money(publicCost.value)}. Its ${wealth}.`
  );
}
