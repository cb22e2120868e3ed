import type { z } from "zod";
import { currencyField, flag, group, moneySizeOf, optional, quantity, seedField } from "../../parameters";
import { survey, YEARLY_MONEY } from "./survey";

const policy = group(
  { label: "Policy", help: "What the state pays to dairies that build a digester, and asks of them." },
  {
    capitalGrantShare: quantity({
      label: "Capital grant",
      help: "The share of a digester's cost that the state pays.",
      unit: "fraction",
      min: 0,
      max: 1,
      default: 0,
      lever: true,
      explore: [0, 0.3],
    }),
    annualPayment: quantity({
      label: "Yearly payment",
      help: "Paid to an adopter for each cow, every year of the digester's life.",
      unit: YEARLY_MONEY,
      min: 0,
      max: 100_000,
      default: 0,
      lever: true,
      explore: [0, 80],
    }),
    informationSharing: quantity({
      label: "Information sharing",
      help: "The share of adopters whose experience other dairies get to see.",
      unit: "fraction",
      min: 0,
      max: 1,
      default: 1,
      lever: true,
      explore: [0, 1],
    }),
    sharingCost: quantity({
      label: "Public cost of sharing",
      help: "What the state pays once, for each cow, to monitor and publish an adopter's results.",
      unit: "USD/head",
      min: 0,
      max: 100_000,
      default: 0,
      lever: true,
      explore: [0, 500],
    }),
  },
);

const learning = group(
  { label: "Learning", help: "How others' experience removes a dairy's doubts." },
  {
    enabled: flag({
      label: "Dairies learn from adopters",
      help: "If not, they overestimate the risk for ever.",
      default: true,
    }),
    exponent: quantity({
      label: "Learning exponent",
      help: "At 1 every adopter teaches as much as the last. Below 1 the first teach most.",
      unit: "",
      above: 0,
      max: 10,
      default: 1,
      explore: [0.2, 1],
    }),
  },
);

export const parameters = group(
  { label: "Digester adoption", help: "An industry of large dairies. Money is per head, which is per cow." },
  {
    policy,
    capitalCost: quantity({
      label: "Capital cost of a digester",
      help: "Before any grant. It cannot be recovered.",
      unit: "USD/head",
      min: 0,
      max: 1_000_000,
      default: 3900,
      explore: [2800, 5600],
    }),
    discountRate: quantity({
      label: "Discount rate",
      help: "For dairies and the state alike.",
      unit: "fraction/year",
      min: 0,
      max: 1,
      default: 0.04,
      explore: [0.02, 0.08],
    }),
    lifetime: quantity({
      label: "Life of a digester",
      help: "The number of yearly returns that it brings.",
      unit: "years",
      min: 1,
      max: 100,
      default: 20,
      integer: true,
      explore: [10, 30],
    }),
    meanRevenue: optional(
      { nullLabel: "the survey's own mean", startsSet: true },
      quantity({
        label: "Mean net revenue",
        help: "Sales of energy and co-products less operating costs. The survey's spread is scaled to it.",
        unit: YEARLY_MONEY,
        min: 0,
        max: 100_000,
        default: 337,
        explore: [250, 450],
      }),
    ),
    meanEnvironmentalValue: optional(
      { nullLabel: "the survey's own mean", startsSet: true },
      quantity({
        label: "Mean environmental value to surveyed adopters",
        help: "What a digester's environmental benefits are worth to the dairies that already have one.",
        unit: YEARLY_MONEY,
        min: 0,
        max: 100_000,
        default: 318,
        explore: [0, 600],
      }),
    ),
    environmentalScale: quantity({
      label: "Weight on environmental value",
      help: "How much the whole industry cares, where 1 is as much as the surveyed adopters.",
      unit: "factor",
      min: 0,
      max: 100,
      default: 0.2,
      explore: [0, 1.2],
    }),
    noise: quantity({
      label: "Overestimate of risk",
      help: "With nobody to learn from, a dairy adds this multiple of the true variance to its belief.",
      unit: "factor",
      min: 0,
      max: 1000,
      default: 6,
      explore: [0, 10],
    }),
    learning,
    periods: quantity({
      label: "Years followed",
      help: "Each year, every dairy without a digester decides again.",
      unit: "years",
      min: 1,
      max: 100,
      default: 6,
      integer: true,
      explore: [1, 15],
    }),
    currency: currencyField("USD"),
    optionVariance: optional(
      { nullLabel: "simulated for each dairy" },
      quantity({
        label: "Option variance",
        help: "The true yearly variance of the log of a digester's value. A number applies to every dairy.",
        unit: "per year",
        min: 0,
        max: 100,
        default: 0.005,
        advanced: true,
        explore: [0, 0.03],
        meaning: {
          as: "squareRoot",
          title: "Volatility of a digester's value",
          description:
            "The true size of a year's random change in that value. A number applies to every dairy.",
          unit: "fraction/√year",
        },
      }),
    ),
    firms: quantity({
      label: "Dairies modelled",
      help: "Each stands for an equal slice of the industry. More give a smoother curve.",
      unit: "dairies",
      min: 1,
      max: 50_000,
      default: 100,
      integer: true,
      advanced: true,
    }),
    iterations: quantity({
      label: "Simulated revenue histories",
      help: "They measure the option variance. Four times as many halve its error.",
      unit: "paths",
      min: 1,
      max: 2_000_000,
      default: 20_000,
      integer: true,
      advanced: true,
    }),
    seed: seedField(),
    survey,
  },
);

export type Values = z.infer<typeof parameters>;

export const moneySize: (values: Values) => number = moneySizeOf(parameters);
