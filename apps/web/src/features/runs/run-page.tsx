"use client";

import { formatQuantity } from "@hedgerow/parameters";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { RunTools } from "@/features/results/export/run-tools";
import {
  cancelRun,
  isUnderWay,
  RUN_CHANGES,
  RunStateFields,
  retryRun,
  runHref,
  startRun,
} from "@/features/results/run";
import { RunResults } from "@/features/results/run-results";
import { RunStatus } from "@/features/results/run-status";
import { StaleNotice, StalenessFields } from "@/features/results/stale-notice";
import { NewThread, Threads } from "@/features/scenarios/discussion/threads";
import { formatMoment } from "@/kit/format/dates";
import { asSchema, graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { ParameterForm } from "@/kit/parameters/parameter-form";
import { useOwningTeam } from "@/kit/session/session";
import { href, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Badge, Loaded, Notice } from "@/kit/ui/feedback";
import { Facts, Fold, PageHeader, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useAction } from "@/kit/ui/use-action";
import { CrossChecks } from "./cross-checks";

const RunQuery = graphql(
  `
    query Run($id: ID!) {
      run(id: $id) {
        ...RunStateFields
        createdAt startedAt finishedAt engineVersion reused crossCheck
        author { name }
        crossChecks { key label help }
        staleness { ...StalenessFields }
        scenario { id name archivedAt model { question } team { id canEdit } }
        scenarioVersion { number }
        variant { id name archivedAt }
        variantVersion { number }
      }
    }
  `,
  [RunStateFields, StalenessFields],
);

const InputsQuery = graphql(`
  query RunInputs($id: ID!) {
    run(id: $id) { parameters scenarioVersion { parameters model { parameterSchema } } }
  }
`);

type Run = ResultOf<typeof RunQuery>["run"];

function Inputs({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useLiveQuery(InputsQuery, { id })}>
      {({ run }) => (
        <ParameterForm
          schema={asSchema(run.scenarioVersion.model.parameterSchema)}
          values={run.parameters}
          reference={{ label: "Baseline", values: run.scenarioVersion.parameters }}
        />
      )}
    </Loaded>
  );
}

function factsOf(run: Run): { label: string; value: ReactNode }[] {
  const seconds =
    run.startedAt && run.finishedAt
      ? (Date.parse(run.finishedAt) - Date.parse(run.startedAt)) / 1000
      : undefined;
  return [
    { label: "State", value: <RunStatus run={run} /> },
    { label: "Scenario", value: `Version ${run.scenarioVersion.number}` },
    { label: "Variant", value: run.variantVersion && `Version ${run.variantVersion.number}` },
    { label: "Engine", value: `Version ${run.engineVersion}` },
    { label: "Method", value: run.crossCheck && <Badge>Cross-check</Badge> },
    { label: "Started", value: `${formatMoment(run.createdAt)} by ${run.author?.name ?? "Hedgerow"}` },
    {
      label: "Time taken",
      value: run.reused ? "None: equal inputs had been solved" : seconds && formatQuantity(seconds, "s"),
    },
  ].filter(({ value }) => value);
}

function RunDetails({ run }: { run: Run }): ReactNode {
  const router = useRouter();
  const { scenario, variant } = run;
  useOwningTeam(scenario.team.id);
  const canEdit = scenario.team.canEdit && !scenario.archivedAt && !variant?.archivedAt;
  const name = variant?.name ?? "Baseline";
  const design = { scenarioId: scenario.id, variantId: variant?.id };
  const topic = { scenarioId: scenario.id, runId: run.id };
  const cancel = useAction(() => cancelRun(run.id));
  const retry = useAction(async () => router.push(runHref(await retryRun(run.id))));
  const renew = useAction(async () => router.push(runHref(await startRun(design))));
  const retryButton = canEdit && (
    <Button small busy={retry.busy} onClick={() => retry.run()}>
      Try again
    </Button>
  );
  return (
    <Stack gap={6}>
      <Stack>
        <PageHeader
          above={
            <Link href={href("/scenario/", { id: scenario.id, variant: variant?.id })}>{scenario.name}</Link>
          }
          title={variant ? `Run of “${name}”` : "Run of the baseline"}
          description={scenario.model.question}
          actions={
            run.status === "SUCCEEDED" ? (
              <RunTools runId={run.id} />
            ) : (
              canEdit &&
              isUnderWay(run) && (
                <Button busy={cancel.busy} onClick={() => cancel.run()}>
                  Cancel
                </Button>
              )
            )
          }
        />
        <Facts facts={factsOf(run)} />
        {run.status === "FAILED" && (
          <Notice tone="error" action={retryButton}>
            <strong>This run failed.</strong> {run.error}
          </Notice>
        )}
        {run.status === "CANCELLED" && (
          <Notice action={retryButton}>This run was cancelled before it had a result.</Notice>
        )}
        {isUnderWay(run) && (
          <Notice>The result will appear here by itself. You can leave the page meanwhile.</Notice>
        )}
        {run.staleness && run.status === "SUCCEEDED" && (
          <StaleNotice
            name={name}
            staleness={run.staleness}
            action={
              canEdit &&
              run.staleness.issues.length === 0 && (
                <Button small busy={renew.busy} onClick={() => renew.run()}>
                  Run on today's inputs
                </Button>
              )
            }
          />
        )}
      </Stack>
      {run.status === "SUCCEEDED" && <RunResults runId={run.id} />}
      {run.status === "SUCCEEDED" && !run.crossCheck && (
        <CrossChecks
          runId={run.id}
          checks={run.crossChecks}
          canEdit={canEdit}
          pins={{
            ...design,
            scenarioVersion: run.scenarioVersion.number,
            variantVersion: run.variantVersion?.number,
          }}
        />
      )}
      <Section title="Comments on this run">
        {canEdit && <NewThread topic={topic} label="Comment on this run" />}
        <Threads topic={topic} canEdit={canEdit} empty="No comments yet." />
      </Section>
      <Fold title="The inputs of this run">
        <Inputs id={run.id} />
      </Fold>
    </Stack>
  );
}

export function RunPage(): ReactNode {
  const run = useLiveQuery(RunQuery, { id: useParam("id") ?? "" }, RUN_CHANGES);
  return <Loaded query={run}>{(data) => <RunDetails run={data.run} />}</Loaded>;
}
