import type { z } from "zod";
import { choice, flag, group, quantity } from "../../../parameters";

export type Branching = {
  assets: "paper" | "moment-matched";
  load: boolean;
  inflation: boolean;
  byCountry: boolean;
  loadCorrelation: number;
  inflationCorrelation: number;
};

export type SolverSettings = {
  method: "tree-search" | "highs" | "unreduced";
  gap: number;
  mostNodes: number;
};

const correlation = (label: string, initial: number): z.ZodNumber =>
  quantity({
    label,
    help: "Between any two countries. It acts only when countries branch separately.",
    unit: "",
    min: -1,
    max: 1,
    default: initial,
  });

export const branching: z.ZodType<Branching> = group(
  { label: "Scenario tree", help: "What can happen from one month to the next.", advanced: true },
  {
    assets: choice({
      label: "Asset branches",
      help: "The paper's branches overstate volatility by half and ignore correlation.",
      options: {
        paper: "The paper's: 1.5 standard deviations up or down",
        "moment-matched": "Matched to the volatilities and correlations",
      },
      default: "paper",
    }),
    load: flag({
      label: "Branch on load",
      help: "Makes each month's wind uncertain. Otherwise it follows the seasons.",
      default: false,
    }),
    inflation: flag({
      label: "Branch on inflation",
      help: "Makes inflation uncertain. Otherwise it follows its expected path.",
      default: false,
    }),
    byCountry: flag({
      label: "Countries branch separately",
      help: "Gives each country its own load and inflation shocks, in a much larger tree.",
      default: false,
    }),
    loadCorrelation: correlation("Correlation of load shocks", 0),
    inflationCorrelation: correlation("Correlation of inflation shocks", 0.620605),
  },
);

export const solver: z.ZodType<SolverSettings> = group(
  { label: "Solver", help: "How each plan is found and proven.", advanced: true },
  {
    method: choice({
      label: "Solution method",
      help: "All three solve the same programme to the same gap. The first is by far the fastest.",
      options: {
        "tree-search": "Tree search, then HiGHS where a gap remains",
        highs: "HiGHS on the reduced tree",
        unreduced: "HiGHS by outer approximation on the unreduced tree",
      },
      default: "tree-search",
    }),
    gap: quantity({
      label: "Optimality gap sought",
      help: "How far a plan's expected utility may lie below the best. 0.000001 is a millionth of wealth.",
      unit: "utility",
      min: 1e-8,
      max: 0.01,
      default: 1e-6,
    }),
    mostNodes: quantity({
      label: "Branch-and-bound limit",
      help: "HiGHS stops work on a plan after this many nodes, and the gap reached is reported.",
      unit: "nodes",
      min: 1,
      max: 1e6,
      default: 1000,
      integer: true,
    }),
  },
);
