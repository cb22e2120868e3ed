import type { Database } from "@hedgerow/db";
import { members, users } from "@hedgerow/db/schema";
import { eq } from "drizzle-orm";
import { isPerson } from "../accounts/users";
import { readSetting } from "../settings";
import { addMember } from "./members";
import { lockTeam } from "./teams";

/** The setting that holds the example team's id, once there is one. Empty once that team has been deleted. */
export const EXAMPLE_TEAM = "exampleTeam";

/** The examples are made before anyone has an account. This gives them to the first user, and returns their team. */
export async function handOverExampleTeam(tx: Database): Promise<string | undefined> {
  const teamId = await readSetting(tx, EXAMPLE_TEAM);
  if (!teamId) return undefined;
  await lockTeam(tx, teamId);
  const [first] = await tx.select().from(users).where(isPerson).orderBy(users.createdAt).limit(1);
  if (first && (await tx.$count(members, eq(members.teamId, teamId))) === 0)
    await addMember(tx, teamId, first.id, "owner");
  return teamId;
}
