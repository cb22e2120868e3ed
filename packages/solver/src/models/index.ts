import type { Model } from "../contract";
import { digesterAdoption } from "./digester-adoption";
import { riskAdjustedNpv } from "./risk-adjusted-npv";
import { stagedCapacity } from "./staged-capacity";
import { windPortfolio } from "./wind-portfolio";

/** Every model, in the order in which they are offered. */
export const models: readonly Model[] = [digesterAdoption, windPortfolio, stagedCapacity, riskAdjustedNpv];
