import { currencyOf, declaredCurrency, type Json, type ParameterSchema } from "@hedgerow/parameters";
import { createContext, useContext } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { href } from "@/kit/ui/address";

export const ScenarioQuery = graphql(`
  query Scenario($id: ID!) {
    scenario(id: $id) {
      id name description tags archivedAt
      team { id name canEdit }
      latest { number message createdAt parameters author { id name } modelVersion { number } }
      notes { path label text }
    }
  }
`);

export const ScenarioModelQuery = graphql(`
  query ScenarioModel($id: ID!) {
    scenario(id: $id) {
      model { id number written title question summary citation url parameterSchema metrics { key label unit help headline } populationMetrics { key label unit help headline } examples { variants { name description } } }
    }
  }
`);

export interface OpenScenario {
  /** Kept current by the frame. */
  scenario: ResultOf<typeof ScenarioQuery>["scenario"];
  /** Its metrics are in the scenario's currency. */
  model: ResultOf<typeof ScenarioModelQuery>["scenario"]["model"];
  schema: ParameterSchema;
  /** Its metrics in the currency, and for the population, of other values, such as those of an older version. */
  metricsFor: (values: Json) => OpenScenario["model"]["metrics"];
  /** The user may edit, and the scenario is not archived. */
  canEdit: boolean;
}

export const ScenarioContext = createContext<OpenScenario | undefined>(undefined);

/** For any page under /scenario/. */
export function useScenario(): OpenScenario {
  const open = useContext(ScenarioContext);
  if (!open) throw new Error("This page must lie under the scenario's frame.");
  return open;
}

/** Names drafts that hold amounts of money, which mean nothing once the scenario is in another currency. */
export function useDraftScope(): string {
  const { scenario, schema } = useScenario();
  const currency = currencyOf(schema, scenario.latest.parameters);
  return currency === declaredCurrency(schema) ? scenario.id : `${scenario.id}:${currency}`;
}

/** The overview, showing the baseline's result or a variant's. */
export function scenarioHref(id: string, variant?: string): string {
  return href("/scenario/", { id, variant });
}

/** The editor of a variant, or of a new one. */
export function variantHref(id: string, variant?: string): string {
  return href("/scenario/variant/", { id, variant });
}
