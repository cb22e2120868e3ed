import { setImmediate as letOthersIn } from "node:timers/promises";
import { models } from "@hedgerow/db/schema";
import { pickModel } from "@hedgerow/solver";
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import * as z from "zod";
import { authorise, authoriseTeam, type Caller, type Need, type UserCaller } from "../access/caller";
import { notFound } from "../errors";
import { type Notice, watchChanges } from "../live/watch";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import type { Batch, Reader } from "../rows";
import type { Turn } from "../versions/line";
import { modelLine, modelOfVersion, type PinnedModel, type TeamModel } from "./line";

/** Teams' models have generated ids, and the built-in ones names. */
const isTeamModelId = (id: string): boolean => z.uuid().safeParse(id).success;

export async function getTeamModel(caller: Caller, id: string, need: Need = "read"): Promise<TeamModel> {
  const [found] = await caller.core.db.select().from(models).where(eq(models.id, id));
  return authorise(caller, found, need, "model");
}

/** Changes take turns on the model's row, which keeps its versions gapless. */
export function changeModel<Value>(
  caller: Caller,
  id: string,
  change: (turn: Turn, model: TeamModel) => Promise<Value>,
  { evenIfArchived = false } = {},
): Promise<Value> {
  return caller.core.db.transaction(async (tx) => {
    const [found] = await tx.select().from(models).where(eq(models.id, id)).for("no key update");
    const model = authorise(caller, found, "edit", "model");
    if (!evenIfArchived) modelLine.refuseArchived(model);
    return change({ tx, caller }, model);
  });
}

/** A built-in model, or one of the caller's teams' at its latest version unless another is named. */
export async function getModel(caller: Caller, id: string, version?: number | null): Promise<PinnedModel> {
  if (!isTeamModelId(id)) return pickModel(caller.core.models, id);
  return modelOfVersion(await modelLine.read(caller.core, await getTeamModel(caller, id), version));
}

/** The model for a new scenario of a team. Another team's will not do, even for someone who is in both. */
export async function chooseModel(reader: Reader, teamId: string, id: string): Promise<PinnedModel> {
  if (!isTeamModelId(id)) return pickModel(reader.models, id);
  const [own] = await reader.db
    .select()
    .from(models)
    .where(and(eq(models.id, id), eq(models.teamId, teamId)));
  if (!own) throw notFound("model");
  modelLine.refuseArchived(own);
  return modelOfVersion(await modelLine.read(reader, own));
}

export const modelsByTeam: Batch<
  string,
  Page<PinnedModel>,
  PageRequest & { archived?: boolean | null }
> = async (reader, teamIds, filter) => {
  const where = (filter.archived ? isNotNull : isNull)(models.archivedAt);
  const pages = await pagesByParent(
    reader.db,
    { table: models, parent: "teamId", order: "position", where },
    teamIds,
    filter,
  );
  const latest: PinnedModel[] = [];
  for (const version of await modelLine.latest(
    reader,
    pages.flatMap(({ nodes }) => nodes),
  )) {
    latest.push(modelOfVersion(version));
    await letOthersIn();
  }
  return pages.map(({ nodes, pageInfo }) => ({ nodes: latest.splice(0, nodes.length), pageInfo }));
};

/** The built-in models, and then the newest of the team's, if one is given. */
export async function listModels(caller: Caller, teamId?: string | null): Promise<PinnedModel[]> {
  if (!teamId) return [...caller.core.models];
  authoriseTeam(caller, teamId, "read");
  const [own] = await modelsByTeam(caller.core, [teamId], { first: 200 });
  return [...caller.core.models, ...(own?.nodes ?? [])];
}

export async function watchModel(
  caller: UserCaller,
  id: string,
  signal: AbortSignal,
): Promise<AsyncGenerator<Notice>> {
  const { teamId } = await getTeamModel(caller, id);
  const findAgain = (): Promise<TeamModel> => getTeamModel(caller, id);
  return watchChanges(caller, { teamId, signal, findAgain, matches: ({ subjectId }) => subjectId === id });
}
