import type { Model } from "../contract";
import { withPopulation } from "../population";
import { coppiceFarm } from "./coppice-farm";
import { digesterAdoption } from "./digester-adoption";
import { riskAdjustedNpv } from "./risk-adjusted-npv";
import { stagedCapacity } from "./staged-capacity";
import { windPortfolio } from "./wind-portfolio";

/** Every model, in the order in which they are offered. */
export const models: readonly Model[] = [
  coppiceFarm,
  digesterAdoption,
  windPortfolio,
  stagedCapacity,
  riskAdjustedNpv,
].map(withPopulation);
