import { formatExact, formatNumber, formatQuantity } from "../../../parameters";
import { farmsOnOffer, moneySize, type WindValues } from "../parameters";
import type { Figures } from "./metrics";

const MAGNITUDES = [
  [1e12, "trillion EUR"],
  [1e9, "billion EUR"],
  [1e6, "million EUR"],
] as const;

function money(amount: number): string {
  const [size, unit] = MAGNITUDES.find(([size]) => Math.abs(amount) >= size) ?? [1, "EUR"];
  return formatQuantity(amount / size, unit);
}

/** To the cent at the default size, since a few tenths of a euro decide between no farm and all of them. */
function price(tariff: number, values: WindValues): string {
  const decimals = Math.max(2 - Math.round(Math.log10(moneySize(values))), 0);
  return formatQuantity(Number(tariff.toFixed(decimals)), "EUR/MWh", formatExact);
}

function breakEven(values: WindValues, { breakEvenTariff }: Figures): string {
  const { name, tariff } = values.countries[0]!;
  const farm = `A farm bought at the start in ${name}`;
  if (breakEvenTariff === null) return `${farm} covers its cost at no tariff.`;
  if (breakEvenTariff === 0) return `${farm} covers its cost without any tariff.`;
  return `${farm} breaks even at a tariff of ${price(breakEvenTariff, values)}, against the ${price(tariff, values)} on offer.`;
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
