import { mean, normalCdf, normalQuantile } from "@hedgerow/stochastic/statistics";
import type { PartContext } from "../../contract";
import type { Json } from "../../parameters";
import type { Values } from "./parameters";
import { FIRST_RANK, LAST_RANK, type Survey, surveyedRevenues } from "./survey";

/** What every dairy earns from a digester, and how dairies differ. */
export interface Industry {
  /** A year's equally likely net revenues, ascending. */
  revenues: Float64Array;
  meanRevenue: number;
  surveyedMeanRevenue: number;
  /** One for each firm, ascending, before `environmentalScale`. */
  environmentalValues: Float64Array;
}

const RANK_POINTS = 128;
const RATIO_POINTS = 256;

/** Cuts equally likely values into equally likely strata, and gives each its mean, so the tail keeps its weight. */
function stratumMeans(ascending: Float64Array, strata: number): Float64Array {
  const { length } = ascending;
  return Float64Array.from({ length: strata }, (_, stratum) => {
    const [from, to] = [(stratum * length) / strata, ((stratum + 1) * length) / strata];
    let sum = 0;
    for (let index = Math.floor(from); index < to; index++) {
      sum += ascending[index]! * (Math.min(index + 1, to) - Math.max(index, from));
    }
    return sum / (to - from);
  });
}

/** The middles of equally likely slices of a normal distribution truncated to the ranks there are. */
function rankPoints({ mean: centre, standardDeviation }: Survey["moneyRank"]): Float64Array {
  if (standardDeviation === 0) return Float64Array.of(centre);
  const low = normalCdf((FIRST_RANK - centre) / standardDeviation);
  const high = normalCdf((LAST_RANK - centre) / standardDeviation);
  return Float64Array.from(
    { length: RANK_POINTS },
    (_, point) =>
      centre + standardDeviation * normalQuantile(low + ((point + 0.5) / RANK_POINTS) * (high - low)),
  );
}

function sortedProducts(left: Float64Array, right: Float64Array): Float64Array {
  const products = new Float64Array(left.length * right.length);
  for (let row = 0; row < left.length; row++) {
    for (let column = 0; column < right.length; column++) {
      products[row * right.length + column] = left[row]! * right[column]!;
    }
  }
  return products.sort();
}

/** max(0, revenue × money rank ÷ environment rank), by quadrature, so the firms carry no sampling error. */
function stratifyFirms(revenues: Float64Array, survey: Survey, firms: number): Float64Array {
  const inverseRanks = rankPoints(survey.environmentRank).map((rank) => 1 / rank);
  const ratios = stratumMeans(sortedProducts(rankPoints(survey.moneyRank), inverseRanks), RATIO_POINTS);
  const gains = revenues.map((revenue) => Math.max(revenue, 0));
  return stratumMeans(sortedProducts(gains, ratios), firms);
}

/** All that an industry depends on. */
export function industryKey({ survey, meanRevenue, meanEnvironmentalValue, firms }: Values): Json {
  return { survey, meanRevenue, meanEnvironmentalValue, firms };
}

export function buildIndustry(values: Values, context: PartContext): Industry {
  return context.memo(["digester-adoption/industry", industryKey(values)], () => {
    const { survey, meanRevenue, meanEnvironmentalValue, firms } = values;
    const surveyed = surveyedRevenues(survey).sort();
    const surveyedMeanRevenue = mean(surveyed);
    const revenueScale = meanRevenue === null ? 1 : meanRevenue / surveyedMeanRevenue;
    const unscaled = context.memo(["digester-adoption/firms", survey, firms], () =>
      stratifyFirms(surveyed, survey, firms),
    );
    const valueScale =
      meanEnvironmentalValue === null
        ? revenueScale
        : meanEnvironmentalValue && meanEnvironmentalValue / mean(unscaled);
    return {
      revenues: surveyed.map((revenue) => revenue * revenueScale),
      meanRevenue: meanRevenue ?? surveyedMeanRevenue,
      surveyedMeanRevenue,
      environmentalValues: unscaled.map((value) => value * valueScale),
    };
  });
}

/** The part of each firm's yearly return that never varies: eq. 16's environmental value, and the state's payment. */
export function certainReturns(industry: Industry, { environmentalScale, policy }: Values): Float64Array {
  return industry.environmentalValues.map((value) => environmentalScale * value + policy.annualPayment);
}
