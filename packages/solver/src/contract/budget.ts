import type { ModelResult } from "./result";

export interface Budget {
  /** What the state is expected to pay in each year, not discounted. */
  amounts: Iterable<number>;
  firstYear: number;
  unit: string;
  /** When each kind of support is paid. */
  note: string;
}

type Drawn = Pick<ModelResult, "series" | "charts">;

/** Adds the series `publicCostByYear` and its chart, which look alike in every model. */
export function withBudget({ series, charts }: Drawn, { amounts, firstYear, unit, note }: Budget): Drawn {
  const key = "publicCostByYear";
  const y = [...amounts];
  const x = y.map((_, index) => firstYear + index);
  const time = { step: "year", first: firstYear } as const;
  return {
    series: [...series, { key, label: "Public cost by year", x, y, unit, xLabel: "Year", xUnit: "", time }],
    charts: [
      ...charts,
      {
        key,
        title: "Public cost by year",
        note: `What the state expects to pay, not discounted. ${note}`,
        kind: "bar",
        series: [key],
        yLabel: "Public cost",
        overlay: key,
      },
    ],
  };
}
