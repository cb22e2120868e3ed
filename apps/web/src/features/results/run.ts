import type { ChangeKind } from "@/kit/graphql/changes";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { href } from "@/kit/ui/address";

export const RunStateFields = graphql(`
  fragment RunStateFields on Run { id status progress stage error stale }
`);

export type RunState = ResultOf<typeof RunStateFields>;

/** What can alter a run's state, its stale mark included. */
export const RUN_CHANGES: ChangeKind[] = ["RUN", "RUN_PROGRESS", "VERSION", "VARIANT"];

export function isUnderWay(run: Pick<RunState, "status"> | null | undefined): boolean {
  return run?.status === "QUEUED" || run?.status === "RUNNING";
}

/** Whether a design whose latest run is this has no current result, and none on its way. */
export function needsRun(run: RunState | null | undefined): boolean {
  return !run || run.stale || run.status === "FAILED" || run.status === "CANCELLED";
}

export function runHref(id: string): string {
  return href("/run/", { id });
}

const StartRun = graphql(`mutation StartRun($input: StartRunInput!) { startRun(input: $input) { id } }`);
const CancelRun = graphql(`mutation CancelRun($id: ID!) { cancelRun(id: $id) { id } }`);
const RetryRun = graphql(`mutation RetryRun($id: ID!) { retryRun(id: $id) { id } }`);

/** Returns the run's id. */
export async function startRun(input: ReturnType<typeof graphql.scalar<"StartRunInput">>): Promise<string> {
  return (await mutate(StartRun, { input })).startRun.id;
}

export async function cancelRun(id: string): Promise<void> {
  await mutate(CancelRun, { id });
}

/** Returns the new run's id. */
export async function retryRun(id: string): Promise<string> {
  return (await mutate(RetryRun, { id })).retryRun.id;
}
