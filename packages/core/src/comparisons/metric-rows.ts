import type { Caller } from "../access/caller";
import { readModel } from "../models/stored";
import { type Batch, certain, one } from "../rows";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";
import { variantsInUseByScenario } from "../variants/lookup";
import { type DesignState, designsOf } from "./designs";
import { requireMetrics } from "./metric-keys";

export interface MetricRow {
  scenario: string;
  scenarioVersion: number;
  design: string;
  variantId: string | null;
  variantVersion: number | null;
  state: DesignState;
  metric: string;
  label: string;
  value: number | null;
  standardError: number | null;
  methodError: number | null;
  unit: string;
}

interface MetricChoice {
  keys?: string[] | null;
}

/** A row for each metric of the baseline and of every variant in use. Keys that a model lacks give none. */
export const metricRowsByScenario: Batch<Scenario, MetricRow[], MetricChoice> = async (
  core,
  scenarios,
  { keys },
) => {
  const variants = await variantsInUseByScenario(
    core,
    scenarios.map(({ id }) => id),
  );
  const baselines = await scenarioLine.latest(core, scenarios);
  const requests = scenarios.map((scenario, index) => ({ scenario, variants: certain(variants[index]) }));
  return (await designsOf(core, requests)).map((designs, index) => {
    const scenario = certain(scenarios[index]);
    const metrics = Object.entries(certain(baselines[index]).model.metrics).filter(
      ([key]) => !keys || keys.includes(key),
    );
    return designs.flatMap(({ name, variant, state, result }) =>
      metrics.map(([metric, { label, unit }]): MetricRow => {
        const found = result?.metrics.find(({ key }) => key === metric);
        return {
          scenario: scenario.name,
          scenarioVersion: scenario.latestVersion,
          design: name,
          variantId: variant?.id ?? null,
          variantVersion: variant?.latestVersion ?? null,
          state,
          metric,
          label,
          value: found?.value ?? null,
          standardError: found?.standardError ?? null,
          methodError: found?.methodError ?? null,
          unit,
        };
      }),
    );
  });
};

export async function getMetricRows(
  caller: Caller,
  { scenarioId, keys }: MetricChoice & { scenarioId: string },
): Promise<MetricRow[]> {
  const scenario = await getScenario(caller, scenarioId);
  requireMetrics(await readModel(caller.core, scenario), keys ?? [], "keys");
  return one(metricRowsByScenario(caller.core, [scenario], { keys }));
}
