import { lazy, type ReactNode, Suspense, useState } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { useScenario } from "../scenario";

const NewestQuery = graphql(`
  query NewestModelVersion($id: ID!) { model(id: $id) { latest { number message author { name } } } }
`);

const UpgradeDialog = lazy(async () => ({ default: (await import("./upgrade-dialog")).UpgradeDialog }));

/** Says so when the scenario's model has a newer version than the one that it pins. */
export function UpgradeNotice(): ReactNode {
  const { model } = useScenario();
  const { data } = useLiveQuery(NewestQuery, { id: model.id }, ["MODEL"], { pause: model.number === null });
  // Held from the click on, so that nobody moves to a version that they have not seen.
  const [target, setTarget] = useState<number>();
  const newest = data?.model.latest;
  if (!newest || model.number === null || newest.number <= model.number) return null;
  return (
    <>
      <Notice
        action={
          <Button small onClick={() => setTarget(newest.number)}>
            See what would change
          </Button>
        }
      >
        <strong>The model has a newer version.</strong> {newest.author?.name ?? "Hedgerow"} saved version{" "}
        {newest.number}
        {newest.message && ` (“${newest.message}”)`}. This scenario stays on version {model.number} until an
        editor moves it.
      </Notice>
      {target !== undefined && (
        <Suspense>
          <UpgradeDialog version={target} onClose={() => setTarget(undefined)} />
        </Suspense>
      )}
    </>
  );
}
