import type { ReactNode } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { DifferenceFields, DifferenceTable } from "@/kit/parameters/differences";
import { Notice } from "@/kit/ui/feedback";
import { Stack } from "@/kit/ui/layout";

export const StalenessFields = graphql(
  `
    fragment StalenessFields on Staleness { engineVersion modelVersion issues { message } differences { ...DifferenceFields } }
  `,
  [DifferenceFields],
);

/** What has changed since a run. */
export function StaleNotice({
  name,
  staleness,
  action,
}: {
  name: string;
  staleness: ResultOf<typeof StalenessFields>;
  action?: ReactNode;
}): ReactNode {
  const { engineVersion, modelVersion, issues, differences } = staleness;
  return (
    <Notice tone="warning" action={action}>
      <Stack gap={1}>
        <p>
          <strong>The result of “{name}” is stale.</strong>
          {differences.length > 0 && " Its inputs have changed since it was solved."}
          {engineVersion !== null && ` The model's engine is now at version ${engineVersion}.`}
          {modelVersion !== null && ` The scenario is now on version ${modelVersion} of its model.`}
          {issues.length > 0 && " The variant no longer fits its scenario."}
        </p>
        {differences.length > 0 && <DifferenceTable differences={differences} before="Then" after="Now" />}
      </Stack>
    </Notice>
  );
}
