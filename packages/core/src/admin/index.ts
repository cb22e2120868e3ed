// What the operator does at the command line. Holding the database is their permission.
import { type Role, teams } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import { callerFor } from "../access/authenticate";
import type { UserCaller } from "../access/caller";
import { createApiToken } from "../accounts/tokens";
import { findUser, insertUser, prepareAccount, setPassword, type User } from "../accounts/users";
import type { Core } from "../core";
import { handOverExampleTeam } from "../teams/example-team";
import { addMember } from "../teams/members";
import { insertTeam, teamsById } from "../teams/teams";
import { cleanName } from "../text";

async function requireUser(core: Core, email: string): Promise<User> {
  const user = await findUser(core.db, email);
  if (!user) throw InputError.at("email", `No user has the address ${email}.`);
  return user;
}

/** Makes a user, who owns the team if it is new. Gives their role. */
export async function createUser(
  core: Core,
  input: { email: string; password: string; name?: string; team: string; role?: Role },
): Promise<Role> {
  const teamName = cleanName(input.team, "team");
  const account = await prepareAccount(core, input);
  if (await findUser(core.db, account.email))
    throw InputError.at("email", `${account.email} already has an account.`);
  return core.db.transaction(async (tx) => {
    const [team, namesake] = await tx.select().from(teams).where(eq(teams.name, teamName));
    if (namesake)
      throw InputError.at(
        "team",
        `Several teams are called “${teamName}”. Invite the user from the right one.`,
      );
    const user = await insertUser(tx, { ...account, emailVerified: true });
    if (!team) await insertTeam(core, tx, teamName, user.id);
    await handOverExampleTeam(tx);
    if (team) await addMember(tx, team.id, user.id, input.role ?? "editor");
    const { roles } = await callerFor({ ...core, db: tx }, user.id, { kind: "system" });
    return (team && roles.get(team.id)) ?? "owner";
  });
}

async function findTeamOf({ core, roles }: UserCaller, nameOrId: string): Promise<string> {
  const own = await teamsById(core, [...roles.keys()]);
  const [team, namesake] = own.filter(({ id, name }) => id === nameOrId || name === nameOrId);
  if (team && !namesake) return team.id;
  const fault = namesake ? "Several of this user's teams are" : "None of this user's teams is";
  const known = own.map(({ id, name }) => `“${name}” (${id})`).join(", ") || "none";
  throw InputError.at("team", `${fault} called “${nameOrId}”. Give a name or an id. They have: ${known}.`);
}

export async function createToken(
  core: Core,
  input: { email: string; name: string; readOnly?: boolean; team?: string; expiresAt?: Date },
): Promise<string> {
  const { id } = await requireUser(core, input.email);
  const caller = await callerFor(core, id, { kind: "system" });
  const teamId = input.team === undefined ? null : await findTeamOf(caller, input.team);
  return (await createApiToken(caller, { ...input, teamId })).secret;
}

export async function resetPassword(core: Core, input: { email: string; password: string }): Promise<void> {
  await setPassword(core, (await requireUser(core, input.email)).id, input.password, "password");
}
