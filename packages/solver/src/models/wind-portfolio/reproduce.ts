import { mean, quantile } from "@hedgerow/stochastic/statistics";
import {
  type ModelResult,
  metricOf,
  type ReproducedFigure,
  type RunContext,
  resolveParameters,
  solve,
} from "../../contract";
import { formatNumber, type JsonObject } from "../../parameters";
import { branchCount } from "./check";
import { windPortfolio } from "./index";
import { branchesOf } from "./market/branches";
import { parameters, type Tail } from "./parameters";

/** Five times the paper's, so that our own luck blurs the comparison less than its luck does. */
const PATHS = 500;
const PAPER_PATHS = 100;
const MILLION = 1e6;

const run = (given: JsonObject, context: RunContext): Promise<ModelResult> =>
  solve(windPortfolio, resolveParameters(windPortfolio, given), context);
const figureOf = (result: ModelResult, key: string): number => metricOf(result, key).value!;
const samplesOf = (result: ModelResult, key: string): number[] => result.samples!.values[key] as number[];

function interquartileRange(result: ModelResult): number {
  const ascending = Float64Array.from(samplesOf(result, "privateValue")).sort();
  return quantile(ascending, 0.75) - quantile(ascending, 0.25);
}

async function realWorldExample(context: RunContext): Promise<ReproducedFigure[]> {
  const given = { lookAhead: 3, paths: PATHS };
  const base = await run(given, context);
  const noFarms = await run({ ...given, farms: { allowed: false } }, context);
  const first = samplesOf(base, "privateValue").slice(0, PAPER_PATHS);
  const error = metricOf(base, "privateValue").standardError! / MILLION;
  const inMillions = (figure: string, paper: number, euros: number, note?: string): ReproducedFigure => ({
    figure,
    where: "Section 6",
    unit: "million EUR",
    paper,
    ours: euros / MILLION,
    ...(note && { note }),
  });
  const share = (figure: string, paper: number, ours: number, note: string): ReproducedFigure => ({
    figure,
    where: "Section 6",
    unit: "fraction",
    paper,
    ours,
    note,
  });
  const extreme = `Among our first ${PAPER_PATHS} paths. An extreme is mostly luck.`;
  const wider =
    "The paper's description of its asset branches allows several readings; ours are 1.5 standard deviations wide.";
  return [
    inMillions(
      "Mean terminal wealth",
      1368.46,
      figureOf(base, "privateValue"),
      `Our ${PATHS} paths have a standard error of ${formatNumber(error)} million, and the paper's ${PAPER_PATHS} one of 35.`,
    ),
    inMillions("Lowest terminal wealth", 753.22, Math.min(...first), extreme),
    inMillions("Highest terminal wealth", 2555.72, Math.max(...first), extreme),
    inMillions("Standard deviation of terminal wealth", 350.22, figureOf(base, "terminalWealthSd"), wider),
    inMillions("The same without farms", 369.36, figureOf(noFarms, "terminalWealthSd"), wider),
    {
      ...share(
        "Annual return",
        0.0647,
        figureOf(base, "annualReturn"),
        "It follows from the mean terminal wealth.",
      ),
      unit: "fraction/year",
    },
    {
      figure: "Farms built",
      where: "Section 6",
      unit: "farms",
      paper: 6.03,
      ours: figureOf(base, "uptake"),
      note: "The paper gives no start month. June was chosen for coming close, so this agreement validates nothing.",
    },
    share(
      "Peak share in farms",
      0.4118,
      figureOf(base, "peakInfrastructureShare"),
      "It depends on the start month too.",
    ),
    share(
      "Change in mean wealth without farms",
      -0.0701,
      figureOf(noFarms, "privateValue") / figureOf(base, "privateValue") - 1,
      "Not reproduced. A farm about breaks even and earns 0.38 % a month, less than the shares that it displaces. We compare on the same paths.",
    ),
    share(
      "Change in the interquartile range without farms",
      0.5455,
      interquartileRange(noFarms) / interquartileRange(base) - 1,
      "Farms narrow the range here too. The paper's own standard deviations differ by only 5 %.",
    ),
  ];
}

const TABLE_5: { tail: Tail; mean: number; amongBuilders: number }[] = [
  { tail: "maximum-nodes", mean: 4.11, amongBuilders: 8.74 },
  { tail: "12-nodes", mean: 5.24, amongBuilders: 9.03 },
  { tail: "1-node", mean: 8.56, amongBuilders: 9.62 },
];

async function tailApproximations(context: RunContext): Promise<ReproducedFigure[]> {
  const given = { months: 12, paths: PATHS, branching: { load: true, inflation: true } };
  const values = parameters.parse(resolveParameters(windPortfolio, given));
  const branches = branchCount(branchesOf(values));
  const figures: ReproducedFigure[] = [
    {
      figure: "Nodes of the maximum-nodes tree at look-ahead 2",
      where: "Section 5.3",
      unit: "nodes",
      paper: 369_697,
      ours: 1 + branches + branches ** 2 * (1 + values.countries[0]!.lifeMonths),
    },
  ];
  for (const { tail, ...paper } of TABLE_5) {
    const built = samplesOf(await run({ ...given, tail }, context), "uptake");
    const builders = built.filter((farms) => farms > 0);
    const note =
      tail === "1-node"
        ? "As in the paper, more are built: a plan collects its windy months while the farm's value ignores the calm ones to come."
        : "Discounted month by month, these two tails are the same sum. The paper draws new trees for each run, and stops at a gap of 2 %.";
    const row = { where: "Table 5", unit: "farms", note };
    figures.push(
      { ...row, figure: `Farms built in a year, ${tail}`, paper: paper.mean, ours: mean(built) },
      {
        ...row,
        figure: `The same where any is built, ${tail}`,
        paper: paper.amongBuilders,
        ours: builders.length > 0 ? mean(builders) : "none built",
      },
    );
  }
  return figures;
}

export async function reproduce(context: RunContext): Promise<ReproducedFigure[]> {
  return [...(await realWorldExample(context)), ...(await tailApproximations(context))];
}
