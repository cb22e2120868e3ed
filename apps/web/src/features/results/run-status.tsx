import type { ReactNode } from "react";
import { Badge, Progress } from "@/kit/ui/feedback";
import type { RunState } from "./run";

export function RunStatus({ run }: { run?: RunState | null }): ReactNode {
  switch (run?.status) {
    case undefined:
      return <Badge>Not run</Badge>;
    case "QUEUED":
      return <Progress value={0} label="Waiting for a solver" />;
    case "RUNNING":
      return (
        <Progress
          value={run.progress}
          label={`${run.stage || "Solving"}, ${Math.round(run.progress * 100)} %`}
        />
      );
    case "FAILED":
      return <Badge tone="error">Failed</Badge>;
    case "CANCELLED":
      return <Badge>Cancelled</Badge>;
    case "SUCCEEDED":
      return run.stale ? <Badge tone="warning">Stale</Badge> : <Badge tone="good">Solved</Badge>;
  }
}
