import type { ReactNode } from "react";
import { isUnderWay } from "@/features/results/run";
import { RunStatus } from "@/features/results/run-status";
import type { Design } from "@/features/scenarios/designs";
import { useScenario } from "@/features/scenarios/scenario";
import { DesignName } from "@/kit/charts/swatch";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import type { Action } from "@/kit/ui/use-action";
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
