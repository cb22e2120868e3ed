import { mean, quantile } from "@hedgerow/stochastic/statistics";
import { type ChartHint, type Series, withBudget } from "../../../contract";
import type { WindValues } from "../parameters";
import type { PathRecord } from "../simulation";
import { farmsBuilt } from "./metrics";

const QUARTILES = [
  { key: "wealthLowerQuartile", label: "Lower quartile", probability: 0.25 },
  { key: "wealthMedian", label: "Median", probability: 0.5 },
  { key: "wealthUpperQuartile", label: "Upper quartile", probability: 0.75 },
];

const keysOf = (series: Series[]): string[] => series.map(({ key }) => key);

export function drawPaths(
  values: WindValues,
  paths: PathRecord[],
): { series: Series[]; charts: ChartHint[] } {
  const months = Array.from({ length: values.months + 1 }, (_, month) => month);
  const monthly = (
    key: string,
    label: string,
    unit: string,
    at: (month: number) => number | null,
  ): Series => ({
    key,
    label,
    x: months,
    y: months.map(at),
    unit,
    xLabel: "Month",
    xUnit: "months",
    time: { step: "month", first: 0 },
  });
  const meanWealth = (key: string, label: string, among: PathRecord[]): Series =>
    monthly(key, label, "EUR", (month) =>
      among.length > 0 ? mean(among.map(({ wealth }) => wealth[month]!)) : null,
    );

  const ascending = months.map((month) => Float64Array.from(paths, ({ wealth }) => wealth[month]!).sort());
  const quartiles = QUARTILES.map(({ key, label, probability }) =>
    monthly(key, label, "EUR", (month) => quantile(ascending[month]!, probability)),
  );
  const [cut, uncut] = [paths.filter(({ metCut }) => metCut), paths.filter(({ metCut }) => !metCut)];
  const wealth = [
    meanWealth("wealth", "Mean wealth", paths),
    meanWealth("wealthWithCut", "Paths that met a cut", cut),
    meanWealth("wealthWithoutCut", "Paths that met no cut", uncut),
  ];
  const meanFarms = (key: string, label: string, country?: number): Series =>
    monthly(key, label, "farms", (month) => mean(paths.map((path) => farmsBuilt(path, country, month))));
  const farms = [
    meanFarms("farms", "All countries"),
    ...values.countries.map(({ name }, country) => meanFarms(`farmsInCountry${country}`, name, country)),
  ];
  const shares = [
    { key: "bankShare", label: "Bank account" },
    ...values.assets.map(({ name }, asset) => ({ key: `assetShare${asset}`, label: name })),
    { key: "infrastructureShare", label: "Wind farms" },
  ].map(({ key, label }, holding) =>
    monthly(key, label, "fraction", (month) => mean(paths.map(({ shares }) => shares[holding]![month]!))),
  );

  const isSplit = cut.length > 0 && uncut.length > 0;
  const drawn: { series: Series[]; charts: ChartHint[] } = {
    series: [...farms, ...wealth, ...quartiles, ...shares],
    charts: [
      {
        key: "farms",
        title: "Farms built",
        note: "The mean number bought so far.",
        kind: "step",
        series: values.countries.length > 1 ? keysOf(farms) : ["farms"],
        yLabel: "Farms",
        overlay: "farms",
      },
      {
        key: "shares",
        title: "What the investor holds",
        note: "Mean shares of wealth after each month's decisions.",
        kind: "stack",
        series: keysOf(shares),
        yLabel: "Share of wealth",
        overlay: "infrastructureShare",
      },
      {
        key: "wealthRange",
        title: "The range of wealth",
        note: "Half of the paths lie within the band.",
        kind: "fan",
        series: keysOf(quartiles),
        yLabel: "Wealth",
      },
      {
        key: "wealth",
        title: "Mean wealth",
        ...(isSplit && {
          note: `${cut.length} of ${paths.length} paths met a cut. Their luck with traded assets differs too, so compare variants to see what a cut costs.`,
        }),
        kind: "line",
        series: isSplit ? keysOf(wealth) : ["wealth"],
        yLabel: "Wealth",
        overlay: "wealth",
      },
    ],
  };
  return withBudget(drawn, {
    amounts: paths[0]!.paymentsByYear.map((_, year) => mean(paths.map((path) => path.paymentsByYear[year]!))),
    firstYear: 1,
    unit: "EUR",
    note: "The tariff's excess over the spot price runs on after the horizon, until the last farm's support ends.",
  });
}
