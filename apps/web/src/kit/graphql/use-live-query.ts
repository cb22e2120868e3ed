import { useEffect, useRef, useState } from "react";
import type { AnyVariables, DocumentInput } from "urql";
import { type ChangeKind, onChange } from "./changes";
import { query } from "./client";
import { describeError, type Failure } from "./errors";

const THROTTLE_MS = 400;

export interface LiveQuery<Data> {
  data?: Data;
  failure?: Failure;
  /** `data` is missing, or still answers earlier variables. */
  loading: boolean;
  refresh: () => void;
}

interface Connection {
  nodes: unknown[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

type ListOf<Data> = (data: Data) => Connection | null | undefined;

async function readWhole<Data, Variables extends AnyVariables>(
  document: DocumentInput<Data, Variables>,
  variables: Variables,
  listOf?: ListOf<Data>,
): Promise<Data> {
  const data = await query(document, variables);
  const list = listOf?.(data);
  for (let page = list; list && page?.pageInfo.hasNextPage; ) {
    page = listOf?.(await query(document, { ...variables, after: page.pageInfo.endCursor }));
    list.nodes.push(...(page?.nodes ?? []));
  }
  return data;
}

interface Options<Data> {
  /** Finds the connection that takes `$after`. Its `nodes` then hold every page. */
  wholeList?: ListOf<Data>;
  pause?: boolean;
  /** Keep showing the last answer while new variables load, as a search does. */
  keepPrevious?: boolean;
}

/**
 * A query that reads again on these kinds of change, after a reconnection, and after any `useAction`.
 * One request is under way at a time, and the last answer stays on show meanwhile.
 * With no kinds, it reads again only after a failure.
 */
export function useLiveQuery<Data, Variables extends AnyVariables>(
  document: DocumentInput<Data, Variables>,
  variables: Variables,
  kinds: readonly ChangeKind[] = [],
  { pause = false, keepPrevious = false, wholeList }: Options<NoInfer<Data>> = {},
): LiveQuery<Data> {
  const key = JSON.stringify(variables);
  const watched = kinds.join();
  const [answer, setAnswer] = useState<{ key: string; data?: Data; failure?: Failure }>();
  const refresh = useRef(() => {});
  const listOf = useRef(wholeList);

  useEffect(() => {
    if (pause) return;
    const state = { reading: false, wanted: false, failed: false, ended: false };
    async function read(): Promise<void> {
      state.wanted = true;
      if (state.reading) return;
      state.reading = true;
      while (state.wanted && !state.ended) {
        state.wanted = false;
        const { data, failure } = await readWhole(
          document,
          JSON.parse(key) as Variables,
          listOf.current,
        ).then(
          (data) => ({ data, failure: undefined }),
          (error) => ({ data: undefined, failure: describeError(error) }),
        );
        if (state.ended) return;
        state.failed = failure !== undefined;
        const offline = failure?.code === "OFFLINE";
        setAnswer((last) => (offline && last?.key === key && last.data ? last : { key, data, failure }));
        await new Promise((resolve) => setTimeout(resolve, THROTTLE_MS));
      }
      state.reading = false;
    }
    refresh.current = read;
    void read();
    const stopListening = onChange(({ kind }) => {
      if (kind === "CATCH_UP" ? watched !== "" || state.failed : watched.split(",").includes(kind))
        void read();
    });
    return () => {
      state.ended = true;
      stopListening();
    };
  }, [document, key, watched, pause]);

  const current = !pause && answer?.key === key;
  return {
    data: current || keepPrevious ? answer?.data : undefined,
    failure: current ? answer.failure : undefined,
    loading: !current && !pause,
    refresh: () => refresh.current(),
  };
}
