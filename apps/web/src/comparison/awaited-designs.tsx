import type { ReactNode } from "react";
import { DesignName } from "@/charts/swatch";
import type { Action } from "@/graphql/use-action";
import { isUnderWay } from "@/runs/run";
import { RunStatus } from "@/runs/run-status";
import type { Design } from "@/scenarios/designs";
import { useScenario } from "@/scenarios/scenario";
import { Button } from "@/ui/button";
import { Notice } from "@/ui/feedback";
import { Muted, Row, Stack } from "@/ui/layout";
import type { Comparison } from "./use-comparison";

interface AwaitedProps {
  comparison: Comparison;
  /** They carry the runs' progress, which changes too often to read the whole comparison for. */
  designs: Design[];
  start: Action<[retry: boolean]>;
}

/** The designs that have no result yet, and why. */
export function AwaitedDesigns({ comparison, designs, start }: AwaitedProps): ReactNode {
  const { canEdit } = useScenario();
  const awaited = comparison.designs.filter(({ state }) => state !== "SUCCEEDED");
  if (awaited.length === 0) return null;
  const stopped = start.failure || awaited.some(({ state }) => state === "FAILED" || state === "CANCELLED");
  const retry = canEdit && stopped && (
    <Button small busy={start.busy} onClick={() => start.run(true)}>
      Try again
    </Button>
  );
  return (
    <Notice tone={stopped ? "warning" : undefined} action={retry}>
      <Stack gap={2}>
        <p>
          <strong>Not in the comparison yet.</strong> Each design joins it as soon as it is solved.{" "}
          {start.failure?.message}
          {!canEdit && comparison.needsRuns && "The missing runs start when an editor opens this page."}
        </p>
        {awaited.map(({ name, colour, reason, variant }) => {
          const run = designs.find(({ id }) => id === variant?.id)?.latestRun;
          return (
            <Row key={variant?.id ?? ""} gap={4}>
              <DesignName colour={colour}>{name}</DesignName>
              {isUnderWay(run) ? <RunStatus run={run} /> : <Muted small>{reason}</Muted>}
            </Row>
          );
        })}
      </Stack>
    </Notice>
  );
}
