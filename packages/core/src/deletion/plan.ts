import type { Database } from "@hedgerow/db";
import { briefs, members, models, runs, scenarios, studies, teams, users } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { and, eq, isNotNull } from "drizzle-orm";
import { authorise, authoriseAccount, authoriseTeam, type UserCaller } from "../access/caller";
import { urlOfBrief } from "../briefs";
import { unauthenticated } from "../errors";
import { isAnyOf } from "../rows";
import { lockTeam } from "../teams/teams";

export type DeletionKind = "scenario" | "model" | "team" | "account";

/** What a deletion takes with it. */
export interface Deletion {
  /** What must be given to confirm it. */
  name: string;
  /** Why it cannot be done yet. */
  obstacle: string | null;
  teams: string[];
  models: string[];
  scenarios: string[];
  runCount: number;
  studyCount: number;
  /** Those whose links still work. */
  briefs: { title: string; url: string }[];
}

type Named = { id: string; name: string };

/** The rows at the top of a deletion, locked. Foreign keys find the rest. */
export interface Plan extends Pick<Deletion, "name" | "obstacle"> {
  teams: Named[];
  models: Named[];
  scenarios: Named[];
  /** The team that stays, and loses the models and scenarios. */
  teamId?: string;
}

export const idsOf = (rows: Named[]): string[] => rows.map(({ id }) => id);
const namesOf = (rows: Named[]): string[] => rows.map(({ name }) => name);
const quoted = (rows: Named[]): string =>
  new Intl.ListFormat("en-GB").format(rows.map(({ name }) => `“${name}”`));
const unlessArchived = ({ name, archivedAt }: Named & { archivedAt: Date | null }): string | null =>
  archivedAt ? null : `Only what is archived can be deleted. Archive “${name}” first.`;

async function contentsOf(
  tx: Database,
  whole: Named[],
): Promise<Pick<Plan, "teams" | "models" | "scenarios">> {
  const read = (table: typeof models | typeof scenarios): Promise<Named[]> =>
    tx
      .select({ id: table.id, name: table.name })
      .from(table)
      .where(isAnyOf(table.teamId, idsOf(whole)))
      .orderBy(table.position)
      .for("no key update");
  return { teams: whole, models: await read(models), scenarios: await read(scenarios) };
}

type Planner = (tx: Database, caller: UserCaller, id: string) => Promise<Plan>;

export const PLANNERS: Record<DeletionKind, Planner> = {
  async scenario(tx, caller, id) {
    const [found] = await tx.select().from(scenarios).where(eq(scenarios.id, id)).for("no key update");
    const scenario = authorise(caller, found, "manage", "scenario");
    const { name, teamId } = scenario;
    return { name, teamId, obstacle: unlessArchived(scenario), teams: [], models: [], scenarios: [scenario] };
  },

  async model(tx, caller, id) {
    const [found] = await tx.select().from(models).where(eq(models.id, id)).for("update");
    const model = authorise(caller, found, "manage", "model");
    const { name, teamId } = model;
    const built = await tx
      .select()
      .from(scenarios)
      .where(and(eq(scenarios.teamId, teamId), eq(scenarios.model, id)))
      .orderBy(scenarios.position)
      .for("no key update");
    const inUse = built.filter(({ archivedAt }) => !archivedAt);
    const isUsed = inUse.length > 0 ? `Its scenarios go with it. Archive ${quoted(inUse)} first.` : null;
    return {
      name,
      teamId,
      obstacle: unlessArchived(model) ?? isUsed,
      teams: [],
      models: [model],
      scenarios: built,
    };
  },

  async team(tx, caller, id) {
    authoriseTeam(caller, id, "manage");
    const team = await lockTeam(tx, id);
    return { name: team.name, obstacle: unlessArchived(team), ...(await contentsOf(tx, [team])) };
  },

  /** A team that has nobody else goes with the account. */
  async account(tx, caller) {
    authoriseAccount(caller);
    const { userId } = caller;
    const [user] = await tx.select().from(users).where(eq(users.id, userId)).for("update");
    if (!user) throw unauthenticated();
    const own = await tx
      .select({ id: teams.id, name: teams.name })
      .from(teams)
      .innerJoin(members, and(eq(members.teamId, teams.id), eq(members.userId, userId)))
      .orderBy(teams.id)
      .for("no key update", { of: teams });
    const everyone = await tx
      .select()
      .from(members)
      .where(isAnyOf(members.teamId, idsOf(own)));
    const othersIn = ({ id }: Named): typeof everyone =>
      everyone.filter((member) => member.teamId === id && member.userId !== userId);
    const alone = own.filter((team) => othersIn(team).length === 0);
    const orphaned = own.filter(
      (team) => !alone.includes(team) && !othersIn(team).some(({ role }) => role === "owner"),
    );
    const obstacle =
      orphaned.length > 0
        ? `You are the only owner of ${quoted(orphaned)}. Make someone else an owner first, or delete the team.`
        : null;
    return { name: user.email, obstacle, ...(await contentsOf(tx, alone)) };
  },
};

export async function describe(tx: Database, { core }: UserCaller, plan: Plan): Promise<Deletion> {
  const ids = idsOf(plan.scenarios);
  const published = await tx
    .select()
    .from(briefs)
    .where(and(isAnyOf(briefs.scenarioId, ids), isNotNull(briefs.token)))
    .orderBy(briefs.position);
  return {
    name: plan.name,
    obstacle: plan.obstacle,
    teams: namesOf(plan.teams),
    models: namesOf(plan.models),
    scenarios: namesOf(plan.scenarios),
    runCount: await tx.$count(runs, isAnyOf(runs.scenarioId, ids)),
    studyCount: await tx.$count(studies, isAnyOf(studies.scenarioId, ids)),
    briefs: published.map((brief) => ({ title: brief.title, url: urlOfBrief(core, brief) ?? "" })),
  };
}

/** `path` is the input that held the name. */
export function confirm({ name, obstacle }: Plan, given: string, path: string): void {
  if (obstacle) throw InputError.at("", obstacle);
  const plain = (text: string): string => text.normalize().replace(/\s+/g, " ").trim();
  if (plain(given) !== plain(name))
    throw InputError.at(path, `That is not “${name}”. Give it exactly, to confirm. Nothing was deleted.`);
}

/** For those who could delete it. It needs no transaction, since its locks need not last. */
export async function previewDeletion(
  caller: UserCaller,
  kind: DeletionKind,
  id?: string | null,
): Promise<Deletion> {
  if (kind !== "account" && !id) throw InputError.at("id", `Give the id of the ${kind}.`);
  const { db } = caller.core;
  return describe(db, caller, await PLANNERS[kind](db, caller, id ?? ""));
}
