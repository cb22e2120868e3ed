import { isSameJson, nameChanges, type ParameterChange } from "@hedgerow/parameters";
import { Check, Plus } from "lucide-react";
import { createContext, type ReactNode, useContext } from "react";
import { createVariant } from "@/features/scenarios/create-variant";
import { scenarioHref, useScenario } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Button, ButtonLink } from "@/kit/ui/button";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import type { Study } from "./study";

const KeptQuery = graphql(`
  query KeptVariants($id: ID!, $after: String) {
    scenario(id: $id) {
      variants(first: 100, after: $after) { nodes { id changes { path value } } pageInfo { hasNextPage endCursor } }
    }
  }
`);

const KeptContext = createContext<{ id: string; changes: ParameterChange[] }[]>([]);

/** Tells the buttons inside it which points are variants already. */
export function KeptVariants({ children }: { children: ReactNode }): ReactNode {
  const { data } = useLiveQuery(KeptQuery, { id: useScenario().scenario.id }, ["VARIANT"], {
    wholeList: ({ scenario }) => scenario.variants,
  });
  return <KeptContext value={data?.scenario.variants.nodes ?? []}>{children}</KeptContext>;
}

/** Makes a point a variant, and from then on leads to it. `changes` are relative to the scenario. */
export function KeepVariant({ study, changes }: { study: Study; changes: ParameterChange[] }): ReactNode {
  const { scenario, schema, canEdit } = useScenario();
  const { number: scenarioVersion, parameters } = study.scenarioVersion;
  const name = nameChanges(schema, parameters, changes);
  const kept = useContext(KeptContext).find(
    (variant) =>
      variant.changes.length === changes.length &&
      variant.changes.every(
        ({ path, value }, at) => path === changes[at]?.path && isSameJson(value, changes[at].value),
      ),
  );
  const keep = useAction(async () => {
    const description = `From the study “${study.name}”.`;
    await createVariant({ scenarioId: scenario.id, scenarioVersion, name, description, changes });
    toast(`Added the variant “${name}”.`);
  });
  if (kept)
    return (
      <ButtonLink small href={scenarioHref(scenario.id, kept.id)} aria-label={`Open variant: ${name}`}>
        <Check /> Open variant
      </ButtonLink>
    );
  if (!canEdit || changes.length === 0) return null;
  return (
    <Button small busy={keep.busy} aria-label={`Keep as variant: ${name}`} onClick={() => keep.run()}>
      <Plus /> Keep as variant
    </Button>
  );
}
