import { type ChartHint, type Series, withBudget } from "../../contract";
import { paymentsByYear } from "./adoption";
import type { Findings } from "./findings";
import { moneySize, type Values } from "./parameters";
import { quantilesOf, YEARLY_MONEY } from "./survey";

const MOST_FIRMS_DRAWN = 100;
const BINS = 20;

function byPeriod(key: string, label: string, unit: string, y: number[]): Series {
  const x = y.map((_, index) => index + 1);
  return { key, label, x, y, unit, xLabel: "Year", xUnit: "", time: { step: "year", first: 1 } };
}

/** The least of 1, 2 and 5 times a power of ten that is at least `width`. */
function roundWidth(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  return power * ([1, 2, 5].find((step) => step * power >= width) ?? 10);
}

/** Of equally likely values, in bins centred on round numbers. */
function histogram(
  key: string,
  label: string,
  unit: string,
  ascending: ArrayLike<number>,
  narrowest: number,
): Series {
  const [lowest, highest] = [ascending[0]!, ascending[ascending.length - 1]!];
  const width = roundWidth(Math.max((highest - lowest) / BINS, narrowest));
  const first = Math.round(lowest / width);
  const y = new Array<number>(Math.round(highest / width) - first + 1).fill(0);
  for (let index = 0; index < ascending.length; index++) {
    y[Math.round(ascending[index]! / width) - first]! += 1 / ascending.length;
  }
  return {
    key,
    label,
    x: y.map((_, bin) => (first + bin) * width),
    y,
    unit: "fraction",
    xLabel: label,
    xUnit: unit,
  };
}

/** Firms from the keenest to the least keen, so that x reads as adoption. */
function firmSeries({ expectedReturns, diffusion: { periods }, marshallianTrigger }: Findings): Series[] {
  const firms = expectedReturns.length;
  const drawn = Math.min(firms, MOST_FIRMS_DRAWN);
  const x = Array.from({ length: drawn }, (_, point) => (point + 0.5) / drawn);
  const line = (key: string, label: string, amountOf: (firm: number) => number): Series => ({
    key,
    label,
    x,
    y: x.map((share) => amountOf(firms - 1 - Math.floor(share * firms))),
    unit: YEARLY_MONEY,
    xLabel: "Dairies, keenest first",
    xUnit: "fraction",
  });
  return [
    line("expectedReturn", "Expected return", (firm) => expectedReturns[firm]!),
    line("firstTrigger", "Needed in the first year", (firm) => periods[0]!.triggers[firm]!),
    line("lastTrigger", "Needed in the last year", (firm) => periods.at(-1)!.triggers[firm]!),
    line("breakEvenReturn", "Needed to break even", () => marshallianTrigger),
  ];
}

export function drawFindings(findings: Findings, values: Values): { series: Series[]; charts: ChartHint[] } {
  const { industry, diffusion, marshallianTrigger, npvRuleAdoption } = findings;
  const { periods } = diffusion;
  const size = moneySize(values);
  const series: Series[] = [];
  const chart = (hint: Omit<ChartHint, "series">, ...lines: Series[]): ChartHint => {
    series.push(...lines);
    return { ...hint, series: lines.map(({ key }) => key) };
  };
  const environmentalValues = industry.environmentalValues
    .map((value) => value * values.environmentalScale)
    .sort();
  const charts = [
    chart(
      {
        key: "adoption",
        title: "How digesters spread",
        note: "Learning lifts adoption above its first year's level. What is left below the top line is due to waiting.",
        kind: "line",
        yLabel: "Dairies with a digester",
        overlay: "adoption",
      },
      byPeriod(
        "adoption",
        "Adoption",
        "fraction",
        periods.map(({ adoption }) => adoption),
      ),
      byPeriod(
        "adoptionWithoutLearning",
        "Without learning",
        "fraction",
        periods.map(() => periods[0]!.adoption),
      ),
      byPeriod(
        "adoptionUnderNpvRule",
        "If dairies built whenever it paid (NPV rule)",
        "fraction",
        periods.map(() => npvRuleAdoption),
      ),
    ),
    chart(
      {
        key: "triggers",
        title: "The return that dairies ask for before they build",
        note: "The gap between the lines is the value of waiting. Learning narrows it, and a grant lowers both.",
        kind: "line",
        yLabel: "Yearly return",
        overlay: "trigger",
      },
      byPeriod(
        "trigger",
        "Needed to stop waiting, on average",
        YEARLY_MONEY,
        periods.map(({ meanTrigger }) => meanTrigger),
      ),
      byPeriod(
        "marshallianTrigger",
        "Needed to break even",
        YEARLY_MONEY,
        periods.map(() => marshallianTrigger),
      ),
    ),
    chart(
      {
        key: "firms",
        title: "Which dairies build",
        note: "A dairy builds once its expected return lies above the return that it needs.",
        kind: "line",
        yLabel: "Yearly return",
      },
      ...firmSeries(findings),
    ),
    chart(
      {
        key: "netRevenue",
        title: "What a digester earns in a year",
        note: "Every dairy draws from this each year. The long tail is the risk that makes it wait.",
        kind: "bar",
        yLabel: "Probability",
      },
      histogram("netRevenue", "Net revenue", YEARLY_MONEY, industry.revenues, size),
    ),
    chart(
      {
        key: "environmentalValue",
        title: "What the environmental benefits are worth to dairies",
        note: "This is the only way in which dairies differ.",
        kind: "bar",
        yLabel: "Share of dairies",
      },
      histogram("environmentalValue", "Environmental value", YEARLY_MONEY, environmentalValues, size),
    ),
    chart(
      {
        key: "surveyedCapitalCost",
        title: "What surveyed adopters paid for their digesters",
        note: "The survey's four quantiles, for comparison. In the model every dairy faces the same cost.",
        kind: "bar",
        yLabel: "Probability",
      },
      histogram(
        "surveyedCapitalCost",
        "Capital cost",
        "USD/head",
        quantilesOf(values.survey.capitalCost),
        size,
      ),
    ),
  ];
  return withBudget(
    { series, charts },
    {
      amounts: paymentsByYear(diffusion, values),
      firstYear: 1,
      unit: "USD/head",
      note: "It is per cow in the whole industry. Grants fall at adoption, and yearly payments from the year after.",
    },
  );
}
