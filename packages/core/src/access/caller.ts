import type { Role } from "@hedgerow/db/schema";
import type { Core } from "../core";
import { AccessError, notFound } from "../errors";

export type Credential =
  | { kind: "session"; id: string }
  /** With a `teamId`, it knows of no other team. */
  | { kind: "token"; id: string; readOnly: boolean; teamId: string | null; expiresAt: Date | null }
  /** Hedgerow itself, or its operator at the command line. */
  | { kind: "system" };

/** Who is asking. Every service takes one, and checks it before anything else. */
export interface Caller {
  core: Core;
  /** Null when Hedgerow itself acts, as it does to make the examples. */
  userId: string | null;
  credential: Credential;
  /** By team, in the order of joining. */
  roles: Map<string, Role>;
  /** Those of its teams whose work is closed to changes. */
  archivedTeams?: Set<string>;
}

export interface UserCaller extends Caller {
  userId: string;
}

export type Need = "read" | "edit" | "manage";

export function refuseReadOnly({ credential }: Caller): void {
  if (credential.kind === "token" && credential.readOnly) {
    throw new AccessError("FORBIDDEN", "This API token is read-only.");
  }
}

/** The one team to which the caller's token is held, if it is. */
export function onlyTeamOf({ credential }: Caller): string | null {
  return credential.kind === "token" ? credential.teamId : null;
}

/** For changes to the account itself, which reach beyond any one team. */
export function authoriseAccount(caller: Caller): void {
  refuseReadOnly(caller);
  if (onlyTeamOf(caller))
    throw new AccessError("FORBIDDEN", "This API token is for one team, and cannot change your account.");
}

export function mayEdit({ roles, credential, archivedTeams }: Caller, teamId: string): boolean {
  if (archivedTeams?.has(teamId)) return false;
  const role = roles.get(teamId);
  return role !== undefined && role !== "viewer" && !(credential.kind === "token" && credential.readOnly);
}

/** Gives the row back if the caller's role in its team meets the need. */
export function authorise<Row extends { teamId: string }>(
  caller: Caller,
  row: Row | undefined,
  need: Need,
  thing: string,
): Row {
  const role = row && caller.roles.get(row.teamId);
  if (!row || !role) throw notFound(thing);
  if (need === "read") return row;
  refuseReadOnly(caller);
  if (need === "manage" && role !== "owner")
    throw new AccessError("FORBIDDEN", "Only the team's owners can do this.");
  if (role === "viewer")
    throw new AccessError("FORBIDDEN", "Viewers cannot change anything. Ask an owner to make you an editor.");
  if (need === "edit" && caller.archivedTeams?.has(row.teamId))
    throw new AccessError("FORBIDDEN", "This team is archived. An owner must bring it back first.");
  return row;
}

export function authoriseTeam(caller: Caller, teamId: string, need: Need): void {
  authorise(caller, { teamId }, need, "team");
}
