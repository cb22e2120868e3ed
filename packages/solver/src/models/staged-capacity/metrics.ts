import { estimateMean } from "@hedgerow/stochastic/statistics";
import type { MetricDefinitions, MetricValue, ModelOutput } from "../../contract";
import { CAPACITY, INDEX, MONEY } from "./parameters";
import type { PerpetualOption } from "./perpetual";
import type { Project } from "./project";
import { chanceOf, type Designs, meanFirstCapacity, meanYear, total } from "./tally";

export const metrics = {
  twoStageValue: {
    label: "Value in two stages",
    unit: MONEY,
    help: "What the site is worth today, support included, if it may be extended once.",
    headline: true,
  },
  oneStageValue: {
    label: "Value in one go",
    unit: MONEY,
    help: "What the site is worth today, support included, if it can never be extended.",
  },
  stagingGain: {
    label: "Gain from staging",
    unit: "fraction",
    help: "How much more the site is worth in two stages than in one go.",
    headline: true,
  },
  uptake: {
    label: "Capacity built",
    unit: CAPACITY,
    help: "The expected capacity of both stages together by the last year.",
    headline: true,
  },
  privateValue: {
    label: "Developer's gain",
    unit: MONEY,
    help: "The value in two stages.",
  },
  publicCost: {
    label: "Public cost",
    unit: MONEY,
    help: "The expected present value of each stage's grants, and of its premium over its lifetime.",
    headline: true,
  },
  meanWait: {
    label: "Wait for the first stage",
    unit: "years",
    help: "The mean year of the first of two stages, in the futures in which it is built.",
  },
  buildProbability: {
    label: "Chance of building",
    unit: "fraction",
    help: "The probability that the first of two stages is built by the last year.",
  },
  firstCapacity: {
    label: "Size of the first stage",
    unit: CAPACITY,
    help: "The mean capacity of the first of two stages, in the futures in which it is built.",
  },
  perpetualTrigger: {
    label: "Trigger with no deadline",
    unit: INDEX,
    help: "The profitability at which to build in one go, if the permit never lapsed.",
  },
  perpetualCapacity: {
    label: "Capacity with no deadline",
    unit: CAPACITY,
    help: "What is built at that trigger, or today if profitability is already above it.",
  },
  perpetualValue: {
    label: "Value in one go with no deadline",
    unit: MONEY,
    help: "What the site would be worth today if the permit never lapsed and it could never be extended.",
  },
} satisfies MetricDefinitions;

type Output = ModelOutput<typeof metrics>;
export type SolvedKey = Exclude<keyof typeof metrics, `perpetual${string}`>;

export function stagingGainOf({ oneStage, twoStage }: Designs): number | null {
  return oneStage.value > 0 ? twoStage.value / oneStage.value - 1 : null;
}

function samplesOf(designs: Designs): Record<SolvedKey, (number | null)[]> | undefined {
  const [one, two] = [designs.oneStage.byPath, designs.twoStage.byPath];
  if (!one || !two) return undefined;
  const gain = stagingGainOf(designs);
  return {
    twoStageValue: two.value,
    oneStageValue: one.value,
    // The delta method: these have the ratio as their mean, and its error as theirs.
    stagingGain: two.value.map((value, path) =>
      gain === null ? null : gain + (value - (1 + gain) * one.value[path]!) / designs.oneStage.value,
    ),
    uptake: two.capacity,
    privateValue: two.value,
    publicCost: two.publicCost,
    meanWait: two.firstYear,
    buildProbability: two.firstYear.map((year) => +(year !== null)),
    firstCapacity: two.firstCapacity,
  };
}

function estimate(sample: (number | null)[]): MetricValue {
  const present = sample.filter((entry) => entry !== null);
  return present.length === 0 ? null : estimateMean(present);
}

export function talliedFigures(project: Project, designs: Designs): Record<SolvedKey, number | null> {
  const { value, tally } = designs.twoStage;
  return {
    twoStageValue: value,
    oneStageValue: designs.oneStage.value,
    stagingGain: stagingGainOf(designs),
    uptake: total(tally.capacityAdded),
    privateValue: value,
    publicCost: total(tally.discountedSupport),
    meanWait: meanYear(tally.firstYear),
    buildProbability: chanceOf(tally.firstYear),
    firstCapacity: meanFirstCapacity(project, tally),
  };
}

export function measure(
  project: Project,
  designs: Designs,
  perpetual: PerpetualOption | undefined,
): Pick<Output, "metrics" | "samples"> {
  const closedForm = {
    perpetualTrigger: perpetual?.trigger ?? null,
    perpetualCapacity: perpetual?.capacity ?? null,
    perpetualValue: perpetual?.value ?? null,
  };
  const samples = samplesOf(designs);
  if (samples) {
    const estimates = Object.entries(samples).map(([key, sample]) => [key, estimate(sample)]);
    return {
      metrics: { ...(Object.fromEntries(estimates) as Record<SolvedKey, MetricValue>), ...closedForm },
      samples: { pairing: `seed ${project.values.seed}`, values: samples },
    };
  }
  return { metrics: { ...talliedFigures(project, designs), ...closedForm } };
}
