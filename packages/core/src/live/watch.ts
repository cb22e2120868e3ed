import { reauthenticate } from "../access/authenticate";
import { authoriseTeam, type UserCaller } from "../access/caller";
import type { Announcement, Change } from "../events";

/** How often a subscription checks that its session or token has not run out. */
export const HEARTBEAT_MS = 15_000;
/** A subscriber this far behind is told to catch up instead. */
const LONGEST_BACKLOG = 200;

export type Notice = Change | { kind: "CATCH_UP"; teamId: string };

interface WatchOptions {
  teamId: string;
  signal: AbortSignal;
  matches?: (change: Change) => boolean;
  /** Throws if what is watched has been deleted. */
  findAgain?: () => Promise<unknown>;
  onHeartbeat?: () => Promise<void>;
}

/**
 * A team's changes as they happen, after a first CATCH_UP, so that a client that reconnects
 * reads what it missed. Throws as soon as the caller may no longer see the team.
 */
export async function* watchChanges(caller: UserCaller, options: WatchOptions): AsyncGenerator<Notice> {
  const { teamId, signal, matches = () => true, findAgain, onHeartbeat } = options;
  type Pending = Exclude<Announcement, { kind: "JOBS" }> | { kind: "HEARTBEAT" };
  let backlog: Pending[] = [{ kind: "CATCH_UP" }];
  let wake = (): void => {};
  const push = (pending: Pending): void => {
    const text = JSON.stringify(pending);
    if (pending.kind === "DELETION" || backlog.length >= LONGEST_BACKLOG) backlog = [{ kind: "CATCH_UP" }];
    else if (!backlog.some((waiting) => JSON.stringify(waiting) === text)) backlog.push(pending);
    wake();
  };
  const concerns = (heard: Announcement): heard is Exclude<Pending, { kind: "HEARTBEAT" }> => {
    if (heard.kind === "JOBS") return false;
    if (heard.kind === "ACCESS") return heard.userId === caller.userId;
    if (heard.kind === "DELETION") return heard.teamId === teamId;
    return heard.kind === "CATCH_UP" || (heard.teamId === teamId && matches(heard));
  };
  const stopListening = caller.core.events.listen((heard) => concerns(heard) && push(heard));
  const heartbeat = setInterval(() => push({ kind: "HEARTBEAT" }), HEARTBEAT_MS);
  signal.addEventListener("abort", () => wake(), { once: true });

  try {
    while (!signal.aborted) {
      // A loss of access goes first, or changes that waited would be read with the lost role.
      const urgent = backlog.findIndex(({ kind }) => kind === "ACCESS");
      const [next] = backlog.splice(Math.max(urgent, 0), 1);
      if (!next) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      } else if (next.kind === "ACCESS" || next.kind === "HEARTBEAT" || next.kind === "CATCH_UP") {
        await reauthenticate(caller);
        authoriseTeam(caller, teamId, "read");
        await findAgain?.();
        if (next.kind === "HEARTBEAT") await onHeartbeat?.();
        else yield { kind: "CATCH_UP", teamId };
      } else if (next.kind !== "DELETION") {
        yield next;
      }
    }
  } finally {
    clearInterval(heartbeat);
    stopListening();
  }
}

export function watchTeam(caller: UserCaller, teamId: string, signal: AbortSignal): AsyncGenerator<Notice> {
  authoriseTeam(caller, teamId, "read");
  return watchChanges(caller, { teamId, signal });
}
