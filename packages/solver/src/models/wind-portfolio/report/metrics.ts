import { type Estimate, estimateMean, mean, variance } from "@hedgerow/stochastic/statistics";
import type { MetricDefinition, Samples } from "../../../contract";
import type { Appraisal } from "../market/break-even";
import type { WindValues } from "../parameters";
import type { PathRecord } from "../simulation";

export interface Figures {
  breakEvenTariff: number | null;
  farmValue: number | null;
  uptake: Estimate;
  privateValue: Estimate;
  publicCost: Estimate;
  meanWait: Estimate | null;
  terminalWealthSd: Estimate;
  annualReturn: Estimate | null;
  peakInfrastructureShare: Estimate;
  worstGap: number;
}

export const metrics: Record<keyof Figures, MetricDefinition> = {
  breakEvenTariff: {
    label: "Break-even tariff",
    unit: "EUR/MWh",
    help: "The tariff at which a farm bought at the start in the first country is worth its cost.",
    headline: true,
  },
  farmValue: {
    label: "Value of a farm",
    unit: "EUR",
    help: "The present value to the investor of a farm bought at the start in the first country.",
  },
  uptake: {
    label: "Farms built",
    unit: "farms",
    help: "The mean number of wind farms bought within the horizon.",
    headline: true,
  },
  privateValue: {
    label: "Mean terminal wealth",
    unit: "EUR",
    help: "The bank account, the traded assets and the value of the farms at the horizon.",
    headline: true,
  },
  publicCost: {
    label: "Cost of the tariff",
    unit: "EUR",
    help: "The present value of what the farms built are paid above the spot price, until support ends.",
    headline: true,
  },
  meanWait: {
    label: "Wait for the first farm",
    unit: "years",
    help: "The mean time to the first purchase, on the paths that have one.",
  },
  terminalWealthSd: {
    label: "Spread of terminal wealth",
    unit: "EUR",
    help: "The standard deviation of wealth at the horizon across paths.",
  },
  annualReturn: {
    label: "Annual return",
    unit: "fraction/year",
    help: "The yearly growth that takes the initial wealth to the mean terminal wealth.",
  },
  peakInfrastructureShare: {
    label: "Peak share in farms",
    unit: "fraction",
    help: "The mean share of wealth held in wind farms, in the month when that is highest.",
  },
  worstGap: {
    label: "Worst optimality gap",
    unit: "utility",
    help: "The most by which any plan's expected utility could lie below the best possible.",
  },
};

export function farmsBuilt({ holdings }: PathRecord, country?: number, byMonth = Infinity): number {
  const counted = holdings.filter(
    (held) => (country ?? held.country) === held.country && held.vintage <= byMonth,
  );
  return counted.reduce((sum, { count }) => sum + count, 0);
}

/** A function of an estimate, with its error by the delta method. */
function transformed({ standardError }: Estimate, value: number, slope: number): Estimate {
  return standardError === undefined ? { value } : { value, standardError: standardError * slope };
}

function estimateSpread(sample: number[]): Estimate {
  const [centre, spread] = [mean(sample), Math.sqrt(variance(sample))];
  const squares = estimateMean(sample.map((value) => (value - centre) ** 2));
  return transformed(squares, spread, spread > 0 ? 1 / (2 * spread) : 0);
}

function estimateAnnualReturn(terminal: Estimate, { investor, months }: WindValues): Estimate | null {
  if (terminal.value <= 0) return null;
  const growth = (terminal.value / investor.wealth) ** (12 / months);
  return transformed(terminal, growth - 1, (growth * 12) / months / terminal.value);
}

function sharesAtPeak(paths: PathRecord[], months: number): number[] {
  const sharesIn = (month: number): number[] => paths.map(({ shares }) => shares.at(-1)![month]!);
  const means = Array.from({ length: months + 1 }, (_, month) => mean(sharesIn(month)));
  return sharesIn(means.indexOf(Math.max(...means)));
}

export function measure(
  values: WindValues,
  paths: PathRecord[],
  first: Appraisal | undefined,
): { figures: Figures; samples: Samples } {
  const sampled = {
    uptake: paths.map((path) => farmsBuilt(path)),
    privateValue: paths.map(({ wealth }) => wealth[values.months]!),
    publicCost: paths.map(({ publicCost }) => publicCost),
    meanWait: paths.map(({ holdings }) => (holdings[0] ? holdings[0].vintage / 12 : null)),
    peakInfrastructureShare: sharesAtPeak(paths, values.months),
  };
  const waits = sampled.meanWait.filter((wait) => wait !== null);
  const privateValue = estimateMean(sampled.privateValue);
  return {
    figures: {
      breakEvenTariff: first?.breakEvenTariff ?? null,
      farmValue: first?.value ?? null,
      uptake: estimateMean(sampled.uptake),
      privateValue,
      publicCost: estimateMean(sampled.publicCost),
      meanWait: waits.length > 0 ? estimateMean(waits) : null,
      terminalWealthSd: estimateSpread(sampled.privateValue),
      annualReturn: estimateAnnualReturn(privateValue, values),
      peakInfrastructureShare: estimateMean(sampled.peakInfrastructureShare),
      worstGap: paths.reduce((worst, { planning }) => Math.max(worst, planning.worstGap), 0),
    },
    samples: { pairing: `wind-portfolio seed ${values.seed}, ${values.paths} paths`, values: sampled },
  };
}
