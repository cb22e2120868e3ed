import { createContext, type ReactNode, useContext, useEffect, useState } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useParam } from "@/kit/ui/address";
import { Doorway } from "@/kit/ui/doorway";
import { Loaded, Loading } from "@/kit/ui/feedback";
import { readStored, writeStored } from "@/kit/ui/storage";
import { signInHref } from "./auth";

const ViewerQuery = graphql(`
  query Viewer { viewer { id name email teams { id name role canEdit archivedAt } } }
`);

export type Viewer = ResultOf<typeof ViewerQuery>["viewer"];
export type Team = Viewer["teams"][number];

interface Session {
  viewer: Viewer;
  /** Undefined for a user who is in no team. */
  team?: Team;
  chooseTeam: (id: string) => void;
}

const SessionContext = createContext<Session | undefined>(undefined);

/** Renders its children for a signed-in user, and sends anyone else to sign in. */
export function SessionProvider({ children }: { children: ReactNode }): ReactNode {
  const query = useLiveQuery(ViewerQuery, {}, ["TEAM"]);
  const named = useParam("team");
  const [chosen, chooseTeam] = useState(() => readStored<string>("team"));
  const signedOut = query.failure?.code === "UNAUTHENTICATED";

  useEffect(() => {
    if (signedOut) location.replace(signInHref());
  }, [signedOut]);
  useEffect(() => {
    if (named) chooseTeam(named);
  }, [named]);
  useEffect(() => void writeStored("team", chosen), [chosen]);

  if (!query.data)
    return <Doorway>{signedOut ? <Loading /> : <Loaded query={query}>{() => null}</Loaded>}</Doorway>;
  const { viewer } = query.data;
  const team =
    viewer.teams.find(({ id }) => id === (named ?? chosen)) ??
    viewer.teams.find(({ archivedAt }) => !archivedAt) ??
    viewer.teams[0];
  return <SessionContext value={{ viewer, team, chooseTeam }}>{children}</SessionContext>;
}

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This page must lie under the workspace's layout.");
  return session;
}

/** The current team: the one in `?team=`, or else the last one used. The shell shows team pages only if there is one. */
export function useTeam(): Team {
  const { team } = useSession();
  if (!team) throw new Error("This page needs a team.");
  return team;
}

/** Makes the team that owns what is on show the current one. */
export function useOwningTeam(id: string | undefined): void {
  const { chooseTeam } = useSession();
  useEffect(() => {
    if (id) chooseTeam(id);
  }, [id, chooseTeam]);
}
