"use client";

import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { Citation } from "@/features/results/citation";
import { RunTools } from "@/features/results/export/run-tools";
import { ModelHelp } from "@/features/results/help";
import { isUnderWay, needsRun, runHref, startRun } from "@/features/results/run";
import { RunResults } from "@/features/results/run-results";
import { RunStatus } from "@/features/results/run-status";
import { StaleNotice } from "@/features/results/stale-notice";
import { href, useParam } from "@/kit/ui/address";
import { Button, ButtonLink } from "@/kit/ui/button";
import { Badge, EmptyState, Loaded, Notice } from "@/kit/ui/feedback";
import { Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import { AddVariantLink } from "./add-variant-link";
import { DesignTable, RunButton } from "./design-table";
import { type Design, useDesigns } from "./designs";
import { useScenario, variantHref } from "./scenario";

function Unsolved({ design }: { design: Design }): ReactNode {
  const run = design.latestRun;
  const action = <RunButton design={design} />;
  if (run?.status === "FAILED")
    return (
      <Notice tone="error" action={action}>
        <strong>The run failed.</strong> {run.error}
      </Notice>
    );
  if (isUnderWay(run))
    return (
      <EmptyState title="Solving" action={<RunStatus run={run} />}>
        The result will appear here by itself.
      </EmptyState>
    );
  return (
    <EmptyState title="No result yet" action={action}>
      {run ? "The last run of this design was cancelled." : "This design has not been run."}
    </EmptyState>
  );
}

function DesignResult({ design, baseline }: { design: Design; baseline: Design }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const run = design.latestRun;
  // A result from before a conversion is in other money, and cannot share a chart with one from after it.
  const unitsOf = ({ latestRun }: Design): string | undefined =>
    latestRun?.result?.metrics.find(({ key }) => key === "publicCost")?.unit;
  const isComparable = baseline.latestRun?.result && unitsOf(baseline) === unitsOf(design);
  const beside = design !== baseline && isComparable ? baseline : undefined;
  const editor = canEdit && design.id && (
    <ButtonLink small href={variantHref(scenario.id, design.id)}>
      Edit variant
    </ButtonLink>
  );
  return (
    <Section
      title={design.id ? `Result of “${design.name}”` : "Result of the baseline"}
      description={design.description}
      actions={
        <>
          {editor}
          {run?.result && <RunTools runId={run.id} />}
          {run && (
            <ButtonLink small href={runHref(run.id)}>
              Run details
            </ButtonLink>
          )}
        </>
      }
    >
      {design.issues.length > 0 && (
        <Notice tone="error" action={editor}>
          <strong>This variant no longer fits its scenario.</strong>{" "}
          {design.issues.map(({ message }) => message).join(" ")}
        </Notice>
      )}
      {run?.result ? (
        <>
          {[design, beside].map(
            (shown) =>
              shown?.latestRun?.staleness &&
              shown.issues.length === 0 && (
                <StaleNotice
                  key={shown.id ?? ""}
                  name={shown.name}
                  staleness={shown.latestRun.staleness}
                  action={<RunButton design={shown} />}
                />
              ),
          )}
          <RunResults runId={run.id} besideRunId={beside?.latestRun?.id} />
        </>
      ) : (
        <Unsolved design={design} />
      )}
    </Section>
  );
}

function Overview({ designs }: { designs: [Design, ...Design[]] }): ReactNode {
  const { scenario, model, canEdit } = useScenario();
  const variant = useParam("variant");
  const chosen = designs.find(({ id }) => id === variant) ?? designs[0];
  const due = designs.filter((design) => needsRun(design.latestRun) && design.issues.length === 0);
  const runAll = useAction(async () => {
    for (const { id } of due) await startRun({ scenarioId: scenario.id, variantId: id });
  });
  return (
    <Stack gap={6}>
      <Stack gap={3}>
        <Row spread gap={3}>
          <Stack gap={1}>
            {scenario.description && <Muted>{scenario.description}</Muted>}
            <Row gap={1}>
              {scenario.tags.map((tag) => (
                <Badge key={tag}>{tag}</Badge>
              ))}
            </Row>
          </Stack>
          <Row>
            {designs.length > 1 && (
              <ButtonLink href={href("/scenario/compare/", { id: scenario.id })}>
                Which does most for the money?
              </ButtonLink>
            )}
            {canEdit && due.length > 0 && (
              <Button busy={runAll.busy} onClick={() => runAll.run()}>
                <Play /> Run all
              </Button>
            )}
            <AddVariantLink />
          </Row>
        </Row>
        <DesignTable designs={designs} chosen={chosen} />
        <Muted small>
          {designs.length > 1
            ? "Choose a variant to read its result beside the baseline's."
            : "A variant is a policy design laid over the baseline, such as a higher grant. This scenario has none yet."}
        </Muted>
      </Stack>
      <DesignResult design={chosen} baseline={designs[0]} />
      <Section title="About the model" description={model.summary}>
        {!model.written && <Citation model={model} />}
        <ModelHelp model={model} />
      </Section>
    </Stack>
  );
}

export function OverviewPage(): ReactNode {
  const designs = useDesigns(useScenario().scenario.id);
  return <Loaded query={designs}>{(data) => <Overview designs={data} />}</Loaded>;
}
