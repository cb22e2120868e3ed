import { createStream } from "@hedgerow/stochastic/random";
import { estimateMean } from "@hedgerow/stochastic/statistics";
import { defineModel } from "../src/contract";
import { choice, flag, group, kinds, list, optional, quantity, seedField, text } from "../src/parameters";

const money = (label, initial, more = {}) =>
  quantity({ label, help: label, unit: "EUR", min: 0, max: 10_000, default: initial, ...more });

/** The benefit that each of a batch of households sees in a heat pump. */
const drawBenefits = {
  name: "benefits",
  run({ seed, batch, size, benefit }) {
    const stream = createStream(seed, "benefit", batch);
    return Array.from({ length: size }, () =>
      benefit.kind === "fixed" ? benefit.amount : benefit.highest * stream.uniform(),
    );
  },
};

/**
 * Households buy a heat pump when its benefit covers their share of the price. With uniform
 * benefits the uptake is 1 - (price - rebate) / highest. It shares nothing with the real models.
 */
export const toyModel = defineModel({
  id: "heat-pumps",
  title: "Heat pumps",
  question: "How many households buy a heat pump?",
  summary: "Each household compares its own benefit with the price after the rebate.",
  source: { citation: "A model for tests" },
  engineVersion: 1,
  parameters: group(
    { label: "Heat pumps", help: "The market." },
    {
      price: money("Price", 800),
      policy: group(
        { label: "Policy", help: "What the state does." },
        {
          rebate: money("Rebate", 0, { lever: true, explore: [0, 800] }),
          taxRelief: quantity({
            label: "Tax relief",
            help: "Share of the price.",
            unit: "fraction",
            min: 0,
            max: 1,
            default: 0,
            lever: true,
          }),
          enabled: flag({ label: "Scheme open", help: "Whether anything is paid.", default: true }),
          cap: optional(
            { nullLabel: "no cap" },
            group({ label: "Cap", help: "Per household." }, { most: money("Most paid", 500) }),
          ),
        },
      ),
      benefit: kinds(
        { label: "Benefit", help: "How benefits are spread." },
        {
          uniform: group(
            { label: "Uniform", help: "From zero up." },
            { highest: money("Highest benefit", 1000) },
          ),
          fixed: group({ label: "Fixed", help: "The same for all." }, { amount: money("Benefit", 900) }),
        },
      ),
      extras: list(
        {
          label: "Extra costs",
          help: "Added to the price.",
          min: 0,
          max: 5,
          default: [
            { name: "pipes", cost: 0 },
            { name: "wiring", cost: 0 },
          ],
        },
        group(
          { label: "Extra", help: "One cost." },
          { name: text({ label: "Name", help: "Its name.", default: "other" }), cost: money("Cost", 0) },
        ),
      ),
      batches: quantity({
        label: "Batches",
        help: "Of 500 households each.",
        unit: "batches",
        min: 1,
        max: 100_000,
        default: 8,
        integer: true,
      }),
      fault: choice({
        label: "Fault",
        help: "How the run misbehaves.",
        options: {
          none: "None",
          throws: "Throws",
          waits: "Waits to be cancelled",
          hangs: "Ignores cancellation",
          hoards: "Runs out of memory",
        },
        default: "none",
      }),
      seed: seedField(),
    },
  ),
  check: ({ price, policy }) =>
    policy.rebate > price ? [{ path: "policy.rebate", message: "The rebate exceeds the price." }] : [],
  estimateWork: ({ batches }) => batches / 10_000,
  metrics: {
    uptake: { label: "Households buying", unit: "fraction", help: "Share that buys.", headline: true },
    privateValue: { label: "Household gain", unit: "EUR", help: "Mean gain." },
    publicCost: { label: "Public cost", unit: "EUR", help: "Mean payment." },
  },
  outcomes: { market: { label: "Market", values: { niche: "Niche", mass: "Mass market" } } },
  examples: [
    {
      slug: "heat-pumps",
      name: "Heat pumps",
      description: "The defaults.",
      parameters: {},
      variants: [
        { name: "Rebate", description: "300 EUR.", changes: [{ path: "policy.rebate", value: 300 }] },
      ],
    },
  ],
  parts: [drawBenefits],
  async run({ price, policy, benefit, extras, batches, fault, seed }, context) {
    context.progress(0.01, "Drawing households");
    if (fault === "throws") throw new Error("The boiler burst.");
    while (fault === "waits") context.throwIfCancelled();
    while (fault === "hangs");
    for (const hoard = []; fault === "hoards"; ) hoard.push(new Array(1e6).fill(hoard.length + 0.5));

    const inputs = Array.from({ length: batches }, (_, batch) => ({ seed, batch, size: 500, benefit }));
    const benefits = (
      await context.spread(drawBenefits, inputs, (done) => context.progress(done / batches))
    ).flat();
    const offered = policy.enabled ? policy.rebate + policy.taxRelief * price : 0;
    const paid = Math.min(offered, policy.cap?.most ?? offered);
    const cost = extras.reduce((sum, extra) => sum + extra.cost, price - paid);
    const values = {
      uptake: benefits.map((value) => (value >= cost ? 1 : 0)),
      privateValue: benefits.map((value) => Math.max(value - cost, 0)),
      publicCost: benefits.map((value) => (value >= cost ? paid : 0)),
    };
    const uptake = estimateMean(values.uptake);
    return {
      answer: `${Math.round(100 * uptake.value)} % of households buy.`,
      metrics: {
        uptake,
        privateValue: estimateMean(values.privateValue),
        publicCost: estimateMean(values.publicCost),
      },
      outcomes: { market: uptake.value < 0.5 ? "niche" : "mass" },
      series: [
        {
          key: "owners",
          label: "Owners",
          x: [0, 1],
          y: [0, uptake.value],
          unit: "fraction",
          xLabel: "Year",
          xUnit: "",
          time: { step: "year", first: 0 },
        },
      ],
      charts: [
        {
          key: "owners",
          title: "Owners",
          kind: "line",
          series: ["owners"],
          yLabel: "Owners",
          overlay: "owners",
        },
      ],
      samples: { pairing: String(seed), values },
      diagnostics: { method: "Simulation", facts: [], warnings: [] },
    };
  },
});
