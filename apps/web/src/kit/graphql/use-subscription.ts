import { createClient } from "graphql-sse";
import { useEffect, useState, useSyncExternalStore } from "react";
import { announce, type Change } from "./changes";

const LONGEST_PAUSE_MS = 5000;

type Field = "scenarioChanged" | "teamChanged";

function watchVisibility(notify: () => void): () => void {
  document.addEventListener("visibilitychange", notify);
  return () => document.removeEventListener("visibilitychange", notify);
}

/** Subscribes until the returned function is called, however often the stream ends or breaks. */
function follow(field: Field, id: string, setInterrupted: (interrupted: boolean) => void): () => void {
  const events = createClient({ url: "/graphql", retryAttempts: 0 });
  const query = `subscription Changes($id: ID!) { change: ${field}(id: $id) { kind subjectId } }`;
  let failures = 0;
  let stopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function reconnect(): void {
    if (stopped) return;
    // The stream also ends when access does, which the page's queries then show.
    if (failures === 0) announce({ kind: "CATCH_UP" });
    setInterrupted(failures > 0);
    timer = setTimeout(connect, Math.min(LONGEST_PAUSE_MS, 500 * 2 ** failures++));
  }
  function connect(): void {
    events.subscribe<{ change: Change }>(
      { query, variables: { id } },
      {
        next({ data }) {
          if (!data) return;
          failures = 0;
          setInterrupted(false);
          announce(data.change);
        },
        error: reconnect,
        complete: reconnect,
      },
    );
  }

  connect();
  return () => {
    stopped = true;
    clearTimeout(timer);
    events.dispose();
  };
}

/**
 * The tab's one subscription, which the shell holds. Browsers allow six connections a host, so a hidden
 * tab gives its own up. Returns whether it is interrupted.
 */
export function useSubscription(field: Field, id: string | undefined): boolean {
  const visible = useSyncExternalStore(
    watchVisibility,
    () => !document.hidden,
    () => false,
  );
  const [interrupted, setInterrupted] = useState(false);
  useEffect(() => (id && visible ? follow(field, id, setInterrupted) : undefined), [field, id, visible]);
  return interrupted && id !== undefined;
}
