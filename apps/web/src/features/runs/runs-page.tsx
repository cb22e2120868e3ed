"use client";

import { formatBriefly, formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import {
  cancelRun,
  isUnderWay,
  RUN_CHANGES,
  RunStateFields,
  retryRun,
  runHref,
} from "@/features/results/run";
import { RunStatus } from "@/features/results/run-status";
import styles from "@/features/scenarios/design-table.module.css";
import { DesignName } from "@/kit/charts/swatch";
import { formatMoment } from "@/kit/format/dates";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { Button, ButtonLink } from "@/kit/ui/button";
import { EmptyState, Loaded } from "@/kit/ui/feedback";
import { PageHeader, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Table, useCursor } from "@/kit/ui/table";
import { useAction } from "@/kit/ui/use-action";
import { clearRunFilter, RunFilters, useRunFilter } from "./run-filters";

const RunsQuery = graphql(
  `
    query Runs(
      $team: ID!, $status: [RunStatus!], $model: String, $scenarioId: ID, $variantId: ID
      $baselineOnly: Boolean, $authorId: ID, $after: String
    ) {
      team(id: $team) {
        runs(
          first: 25, status: $status, model: $model, scenarioId: $scenarioId, variantId: $variantId
          baselineOnly: $baselineOnly, authorId: $authorId, after: $after
        ) {
          nodes {
            ...RunStateFields
            createdAt reused crossCheck
            author { name }
            scenario { name archivedAt }
            scenarioVersion { number }
            variant { name colour archivedAt }
            result { metrics(keys: ["uptake"]) { label unit value } }
          }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [RunStateFields],
);

function RunRow({ run }: { run: ResultOf<typeof RunsQuery>["team"]["runs"]["nodes"][number] }): ReactNode {
  const { scenario, variant } = run;
  const name = variant?.name ?? "Baseline";
  const uptake = run.result?.metrics[0];
  const [verb, work] = isUnderWay(run) ? ["Cancel", cancelRun] : ["Try again", retryRun];
  const action = useAction(() => work(run.id));
  const open =
    isUnderWay(run) || (run.status !== "SUCCEEDED" && !scenario.archivedAt && !variant?.archivedAt);
  const { canEdit } = useTeam();
  return (
    <tr>
      <th scope="row" className={styles.design}>
        <DesignName colour={variant?.colour ?? 0}>
          <Link href={runHref(run.id)}>{name}</Link>
        </DesignName>
        <small>
          {scenario.name}, version {run.scenarioVersion.number}
          {run.crossCheck && " · cross-check"}
        </small>
      </th>
      <td>
        <RunStatus run={run} />
        <small>{run.reused ? "Reused a result" : run.error}</small>
      </td>
      <td data-numeric data-secondary>
        {uptake && uptake.value !== null ? formatQuantity(uptake.value, uptake.unit, formatBriefly) : "–"}
        <small>{uptake?.label}</small>
      </td>
      <td data-numeric data-secondary>
        {formatMoment(run.createdAt)}
        <small>{run.author?.name ?? "Hedgerow"}</small>
      </td>
      <td data-numeric>
        {canEdit && open && (
          <Button small aria-label={`${verb}: ${name}`} busy={action.busy} onClick={() => action.run()}>
            {verb}
          </Button>
        )}
      </td>
    </tr>
  );
}

export function RunsPage(): ReactNode {
  const filter = useRunFilter();
  const variables = { team: useTeam().id, ...filter };
  const { after, pager } = useCursor(JSON.stringify(variables));
  const query = useLiveQuery(RunsQuery, { ...variables, after }, RUN_CHANGES, { keepPrevious: true });
  const empty = Object.values(filter).some(Boolean) ? (
    <EmptyState title="No run matches" action={<Button onClick={clearRunFilter}>Clear the filters</Button>}>
      Try other filters.
    </EmptyState>
  ) : (
    <EmptyState title="No runs yet" action={<ButtonLink href="/">Go to the scenarios</ButtonLink>}>
      Open a scenario and run its baseline or a variant.
    </EmptyState>
  );
  return (
    <Stack gap={5}>
      <PageHeader
        title="Runs"
        description="Each run keeps the versions that it was solved on. It is marked stale once those have moved on: open it to see what changed."
      />
      <RunFilters />
      <Loaded query={query}>
        {({ team: { runs } }) => (
          <>
            {runs.nodes.length === 0 ? (
              empty
            ) : (
              <Table label="Runs">
                <thead>
                  <tr>
                    <th>Design</th>
                    <th>State</th>
                    <th data-numeric data-secondary>
                      Uptake
                    </th>
                    <th data-numeric data-secondary>
                      Started
                    </th>
                    <td />
                  </tr>
                </thead>
                <tbody>
                  {runs.nodes.map((run) => (
                    <RunRow key={run.id} run={run} />
                  ))}
                </tbody>
              </Table>
            )}
            {pager(runs.pageInfo)}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
