import { useEffect, useState } from "react";
import { DecisionFields, MetricFields } from "@/features/results/result";
import { client } from "@/kit/graphql/client";
import { describeError, type Failure } from "@/kit/graphql/errors";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

const WhatIfQuery = graphql(
  `
    query WhatIf($input: WhatIfInput!) {
      whatIf(input: $input) {
        answer
        metrics { ...MetricFields }
        outcomes { key label valueLabel }
        charts { key kind title note yLabel series overlay }
        series { key label unit x xLabel xUnit y }
        decisions { ...DecisionFields }
        diagnostics { warnings { message } }
      }
    }
  `,
  [MetricFields, DecisionFields],
);

export type WhatIfResult = ResultOf<typeof WhatIfQuery>["whatIf"];

interface Answer {
  /** The input, as JSON. */
  key: string;
  rough: boolean;
  result?: WhatIfResult;
  failure?: Failure;
}

/** How long a lever must rest before its answer is refined. */
const REST_MS = 150;
/** An outdated rough answer is still awaited for this long, or a drag would show none until it ended. */
const PATIENCE_MS = 1000;

/** Keeps one request open at most. The function that it returns names the input that is wanted now. */
function follow(show: (answer: Answer) => void): (key?: string) => void {
  let wanted: string | undefined;
  let open: { rough: boolean; since: number; unsubscribe: () => void } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** Closing a request makes the server stop its solve. */
  function close(): void {
    clearTimeout(timer);
    open?.unsubscribe();
    open = undefined;
  }
  function ask(key: string, rough: boolean): void {
    close();
    const input = { ...JSON.parse(key), precision: rough ? "COARSE" : "CHECKED" };
    const { unsubscribe } = client.query(WhatIfQuery, { input }).subscribe(({ data, error }) => {
      close();
      show({ key, rough, result: data?.whatIf, failure: error && describeError(error) });
      const next = wanted;
      if (next && next !== key) timer = setTimeout(() => ask(next, true));
      else if (rough) timer = setTimeout(() => ask(key, false), REST_MS);
    });
    open = { rough, since: performance.now(), unsubscribe };
  }
  return (key) => {
    wanted = key;
    if (!key) return close();
    clearTimeout(timer);
    timer = setTimeout(() => ask(key, true), open?.rough ? open.since + PATIENCE_MS - performance.now() : 0);
  };
}

/** A rough answer comes first, and then the checked one. Each stays on show until the next. Without `input`, nothing is asked. */
export function useWhatIf(input?: ReturnType<typeof graphql.scalar<"WhatIfInput">>): {
  result?: WhatIfResult;
  failure?: Failure;
  /** Nothing has answered this input yet. */
  solving: boolean;
  refining: boolean;
} {
  const key = input && JSON.stringify(input);
  const [last, setLast] = useState<Answer>();
  const [want] = useState(() =>
    follow((answer) => setLast((before) => ({ ...answer, result: answer.result ?? before?.result }))),
  );
  useEffect(() => want(key), [want, key]);
  useEffect(() => () => want(undefined), [want]);
  const current = key && last?.key === key ? last : undefined;
  return {
    result: last?.result,
    failure: current?.failure,
    solving: !!key && !current,
    refining: !!current?.rough && !current.failure,
  };
}
