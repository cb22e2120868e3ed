import { type RunStatus, runs } from "@hedgerow/db/schema";
import { and, eq, inArray, isNull } from "drizzle-orm";
import { authorise, type Caller, type Need } from "../access/caller";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Watcher, watcherOf } from "../queue/work";
import { type Batch, byId, rowsBy } from "../rows";

export type Run = typeof runs.$inferSelect;

const findRuns = rowsBy(runs, runs.id);

export async function getRun(caller: Caller, id: string, need: Need = "read"): Promise<Run> {
  const [run] = await findRuns(caller.core.db, [id]);
  return authorise(caller, run, need, "run");
}

export const watchRun: Watcher<Run> = watcherOf(getRun);

export const runsById: Batch<string, Run> = byId(runs);

export interface RunFilter extends PageRequest {
  status?: RunStatus[] | null;
  scenarioId?: string | null;
  variantId?: string | null;
  baselineOnly?: boolean | null;
  authorId?: string | null;
  model?: string | null;
}

function runsBy(parent: "teamId" | "scenarioId"): Batch<string, Page<Run>, RunFilter> {
  return ({ db }, parentIds, filter) => {
    const exact = (["scenarioId", "variantId", "authorId", "model"] as const).map((name) => {
      const value = filter[name];
      return value ? eq(runs[name], value) : undefined;
    });
    const where = and(
      ...exact,
      filter.status?.length ? inArray(runs.status, filter.status) : undefined,
      filter.baselineOnly ? isNull(runs.variantId) : undefined,
    );
    return pagesByParent(db, { table: runs, parent, order: "position", where }, parentIds, filter);
  };
}

export const runsByTeam: Batch<string, Page<Run>, RunFilter> = runsBy("teamId");
export const runsByScenario: Batch<string, Page<Run>, RunFilter> = runsBy("scenarioId");
