import { mean, variance } from "@hedgerow/stochastic/statistics";
import { type ReproducedFigure, type RunContext, resolveParameters } from "../../contract";
import type { JsonObject, ParameterChange } from "../../parameters";
import { CURVE_TYPES, curveTypeOf } from "./adoption";
import { type Findings, findAdoption } from "./findings";
import { paperGridPoints } from "./grid";
import { digesterAdoption } from "./index";
import type { Values } from "./parameters";
import { YEARLY_MONEY } from "./survey";
import { trigger } from "./triggers";

type Find = (given: JsonObject, changes?: ParameterChange[]) => Findings;

const HIGHER_VARIANCE = "Our option variance is higher, so fewer dairies go first.";

/** Table 4: the mean believed variance and the mean trigger. */
const PRINTED_TRIGGERS: { name: string; given: JsonObject; belief: number; paper: number }[] = [
  { name: "without learning", given: { learning: { enabled: false } }, belief: 0.0217, paper: 361 },
  { name: "with learning", given: {}, belief: 0.009, paper: 329 },
  {
    name: "with a learning exponent of 0.2",
    given: { learning: { exponent: 0.2 } },
    belief: 0.0066,
    paper: 322,
  },
];

/** Adoption in per cent in the first and last periods, as the text reports the figures. */
const PRINTED_CURVES: { name: string; where: string; given: JsonObject; paper: string; note?: string }[] = [
  { name: "defaults", where: "Fig. 7", given: {}, paper: "56 to 100" },
  { name: "cost 2,800", where: "Fig. 7", given: { capitalCost: 2800 }, paper: "100 to 100" },
  { name: "cost 5,000", where: "Fig. 7", given: { capitalCost: 5000 }, paper: "23 to 25" },
  {
    name: "environmental scale 0",
    where: "Fig. 8",
    given: { environmentalScale: 0 },
    paper: "28 to 44",
    note: "The stated firms are identical at this scale, so they cannot split.",
  },
  {
    name: "environmental scale 0.4",
    where: "Fig. 8",
    given: { environmentalScale: 0.4 },
    paper: "66 to 100",
  },
  {
    name: "environmental scale 0.8",
    where: "Fig. 8",
    given: { environmentalScale: 0.8 },
    paper: "77 to 100",
  },
  { name: "noise 0", where: "Fig. 9", given: { noise: 0 }, paper: "100 to 100" },
  {
    name: "noise 3, no learning",
    where: "Fig. 9",
    given: { noise: 3, learning: { enabled: false } },
    paper: "74 to 74",
  },
  { name: "rate 0.05", where: "Fig. 10", given: { discountRate: 0.05 }, paper: "40 to 47" },
  {
    name: "learning exponent 0.2",
    where: "Fig. 11",
    given: { learning: { exponent: 0.2 } },
    paper: "56 to 100",
  },
];

const PRINTED_SHARES = { full: 0.28, constant: 0.42, none: 0.07, dynamic: 0.23 };

function triggerFigures(find: Find): ReproducedFigure[] {
  const { capitalCost, discountRate, lifetime } = resolveParameters(digesterAdoption) as Values;
  const row = { where: "Table 4", unit: YEARLY_MONEY };
  return [
    { figure: "Marshallian trigger", ...row, paper: 287, ours: find({}).marshallianTrigger },
    ...PRINTED_TRIGGERS.map(({ belief, paper }) => ({
      figure: `Trigger at the paper's variance of ${belief}`,
      ...row,
      paper,
      ours: trigger(capitalCost, discountRate, lifetime, belief),
    })),
    ...PRINTED_TRIGGERS.map(({ name, given, paper }) => ({
      figure: `Mean trigger ${name}`,
      ...row,
      paper,
      ours: mean(find(given).diffusion.periods.map(({ meanTrigger }) => meanTrigger)),
      note: "Our option variance is higher.",
    })),
  ];
}

function inputFigures(find: Find): ReproducedFigure[] {
  const { industry, variances, diffusion } = find({});
  return [
    {
      figure: "Mean net revenue from Table 1",
      where: "Table 2",
      unit: YEARLY_MONEY,
      paper: 337,
      ours: industry.surveyedMeanRevenue,
      note: "We scale the distribution to the paper's mean.",
    },
    {
      figure: "Variance of the yearly return",
      where: "Table 4",
      unit: "(USD/head/year)²",
      paper: 123_810,
      ours: variance(industry.revenues),
      note: "Table 1 does not give the paper's distribution, even after scaling.",
    },
    {
      figure: "Believed option variance without learning",
      where: "Table 4",
      unit: "per year",
      paper: 0.0217,
      ours: diffusion.periods[0]!.beliefFactor * mean(variances.byFirm),
      note: "The paper's inputs and eqs. 9 to 13 give ours.",
    },
  ];
}

function curveFigures(find: Find): ReproducedFigure[] {
  return PRINTED_CURVES.map(({ name, where, given, paper, note = HIGHER_VARIANCE }) => {
    const { periods } = find(given).diffusion;
    const ours = [periods[0]!, periods.at(-1)!]
      .map(({ adoption }) => Math.round(100 * adoption))
      .join(" to ");
    return {
      figure: `Adoption from period 1 to 6, ${name}`,
      where,
      unit: "%",
      paper,
      ours,
      ...(ours !== paper && { note }),
    };
  });
}

function shareFigures(find: Find): ReproducedFigure[] {
  const types = paperGridPoints().map((changes) => curveTypeOf(find({}, changes).diffusion));
  return (Object.keys(CURVE_TYPES) as (keyof typeof CURVE_TYPES)[]).map((type) => ({
    figure: `Share of the 1,008 curves of type "${type}"`,
    where: "Results",
    unit: "fraction",
    paper: PRINTED_SHARES[type],
    ours: types.filter((found) => found === type).length / types.length,
    note: "Our variance is higher, and at environmental scale 0 our firms all act alike.",
  }));
}

export async function reproduce(context: RunContext): Promise<ReproducedFigure[]> {
  const find: Find = (given, changes) =>
    findAdoption(resolveParameters(digesterAdoption, given, changes) as Values, context);
  return [inputFigures, triggerFigures, curveFigures, shareFigures].flatMap((figures) => figures(find));
}
