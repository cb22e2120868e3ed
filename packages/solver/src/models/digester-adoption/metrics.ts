import type { MetricDefinitions } from "../../contract";
import { YEARLY_MONEY } from "./survey";

export const metrics = {
  uptake: {
    label: "Dairies with a digester",
    unit: "fraction",
    help: "The share that has adopted by the last year.",
    headline: true,
  },
  finalAdoptionWithoutLearning: {
    label: "Adoption without learning",
    unit: "fraction",
    help: "The share that would adopt if nobody learnt from anybody. They all do so in the first year.",
    headline: true,
  },
  publicCost: {
    label: "Public cost",
    unit: "USD/head",
    help: "The present value of grants, payments and sharing costs, per cow in the whole industry.",
    headline: true,
  },
  meanWait: {
    label: "Mean wait to adopt",
    unit: "years",
    help: "Among the dairies that adopt. Adopting in the first year is a wait of 0.",
    headline: true,
  },
  privateValue: {
    label: "Dairies' gain",
    unit: "USD/head",
    help: "Adopters' expected returns, environmental value included, less their own outlay, per cow in the whole industry.",
  },
  finalAdoption: {
    label: "Final adoption",
    unit: "fraction",
    help: "The end of the adoption curve, which is also the scorecard's uptake.",
  },
  marshallianTrigger: {
    label: "Break-even return",
    unit: YEARLY_MONEY,
    help: "The Marshallian trigger: the yearly return that just repays a dairy's own outlay with interest.",
  },
  meanTrigger: {
    label: "Return needed to stop waiting",
    unit: YEARLY_MONEY,
    help: "The real-options trigger, averaged over all dairies and years.",
  },
  valueOfWaiting: {
    label: "Value of waiting",
    unit: YEARLY_MONEY,
    help: "How much more than the break-even return a dairy asks for, because it could wait instead.",
  },
} satisfies MetricDefinitions;
