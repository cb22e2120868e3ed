import "graphiql/setup-workers/webpack";
import "graphiql/style.css";
import { createTransport } from "@graphiql/toolkit";
import { GraphiQL, type GraphiQLProps } from "graphiql";
import { createClient } from "graphql-sse";
import { type ReactNode, useMemo } from "react";
import { readStored, writeStored } from "@/kit/ui/storage";
import styles from "./editor.module.css";

interface EditorProps {
  userId: string;
  /** Opens in a tab of its own, and is not run until the user says so. */
  query?: string;
  variables?: string;
  /** For a user who has no tabs yet. */
  firstQuery?: string;
}

/** The browser adds the session's cookie. */
const transport = createTransport({
  url: "/graphql",
  supportedMethods: ["POST"],
  enableIncrementalDelivery: false,
  subscriptionClient: createClient({ url: "/graphql", retryAttempts: 0 }),
});

/** Tabs and history are kept by user, as people may share a browser. */
function storageOf(userId: string): GraphiQLProps["storage"] {
  const key = `explorer:${userId}`;
  const read = (): Record<string, string> => readStored(key) ?? {};
  return {
    getItem: (name) => read()[name] ?? null,
    setItem: (name, value) => void writeStored(key, { ...read(), [name]: value }),
    removeItem: (name) => void writeStored(key, { ...read(), [name]: undefined }),
    clear: () => void writeStored(key, undefined),
    get length() {
      return Object.keys(read()).length;
    },
  };
}

export function Editor({ userId, query, variables, firstQuery }: EditorProps): ReactNode {
  const storage = useMemo(() => storageOf(userId), [userId]);
  return (
    <div className={styles.frame}>
      <GraphiQL
        key={`${query} ${variables}`}
        transport={transport}
        storage={storage}
        forcedTheme="light"
        defaultQuery={firstQuery}
        initialQuery={query}
        initialVariables={query && (variables ?? "")}
        defaultEditorToolsVisibility={variables ? "variables" : undefined}
        showPersistHeadersSettings={false}
      />
    </div>
  );
}
