import { type Database, prepared, type Storage } from "@hedgerow/db";
import { sql } from "drizzle-orm";

const CHANNEL = "hedgerow_events";

type ChangeKind =
  | "TEAM"
  | "SCENARIO"
  | "VERSION"
  | "VARIANT"
  | "MODEL"
  | "RUN"
  | "RUN_PROGRESS"
  | "STUDY"
  | "BRIEF"
  | "COMMENT"
  | "NOTE"
  | "PRESENCE";

/** Says what changed, never how: a listener reads the present state, with its own permissions. */
export interface Change {
  kind: ChangeKind;
  teamId: string;
  scenarioId?: string;
  /** The id of the variant, model, run, study, brief or comment, or the number of the version. */
  subjectId?: string;
  authorId?: string | null;
}

export type Announcement =
  | Change
  /** A user has lost a session, a token or a role. */
  | { kind: "ACCESS"; userId: string }
  /** Something of this team's is gone for good, so earlier changes may name what is no more. */
  | { kind: "DELETION"; teamId: string }
  /** Jobs wait in the queue. */
  | { kind: "JOBS" }
  /** Anything may have changed unheard. */
  | { kind: "CATCH_UP" };

const notify = prepared((db) =>
  db.select({ sent: sql`1` }).from(sql`pg_notify(${CHANNEL}, ${sql.placeholder("payload")})`),
);

/** Reaches every process when the transaction commits, and none if it does not. */
export async function announce(tx: Database, announcement: Announcement): Promise<void> {
  await notify(tx, { payload: JSON.stringify(announcement) });
}

export interface EventHub {
  /** Gives the function that stops listening. */
  listen(listener: (announcement: Announcement) => void): () => void;
}

export async function openEventHub(storage: Storage): Promise<EventHub> {
  const listeners = new Set<(announcement: Announcement) => void>();
  const tell = (announcement: Announcement): void => {
    for (const listener of listeners) listener(announcement);
  };
  await storage.listen(
    CHANNEL,
    (payload) => tell(JSON.parse(payload)),
    () => tell({ kind: "CATCH_UP" }),
  );
  return {
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
