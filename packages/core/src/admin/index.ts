// What the operator does at the command line. Holding the database is their permission.
import { type Role, teams } from "@hedgerow/db/schema";
import { InputError } from "@hedgerow/solver";
import { eq } from "drizzle-orm";
import { callerFor } from "../access/authenticate";
import { createApiToken } from "../accounts/tokens";
import { findUser, insertUser, prepareAccount, setPassword, type User } from "../accounts/users";
import type { Core } from "../core";
import { handOverExampleTeam } from "../teams/example-team";
import { addMember } from "../teams/members";
import { insertTeam } from "../teams/teams";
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
    const user = await insertUser(tx, account);
    if (!team) await insertTeam(core, tx, teamName, user.id);
    await handOverExampleTeam(tx);
    if (team) await addMember(tx, team.id, user.id, input.role ?? "editor");
    const { roles } = await callerFor({ ...core, db: tx }, user.id, { kind: "system" });
    return (team && roles.get(team.id)) ?? "owner";
  });
}

export async function createToken(
  core: Core,
  input: { email: string; name: string; readOnly?: boolean; expiresAt?: Date },
): Promise<string> {
  const { id } = await requireUser(core, input.email);
  return (await createApiToken(await callerFor(core, id, { kind: "system" }), input)).secret;
}

export async function resetPassword(core: Core, input: { email: string; password: string }): Promise<void> {
  await setPassword(core, (await requireUser(core, input.email)).id, input.password, "password");
}
