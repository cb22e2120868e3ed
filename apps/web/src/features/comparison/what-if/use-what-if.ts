import { useEffect, useState } from "react";
import { MetricFields } from "@/features/results/result";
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
        diagnostics { warnings { message } }
      }
    }
  `,
  [MetricFields],
);

export type WhatIfResult = ResultOf<typeof WhatIfQuery>["whatIf"];

/** Long enough to pass over the values that a drag only crosses. */
const PAUSE_MS = 50;

/** The last answer stays on show until the next arrives. Without `input`, nothing is asked. */
export function useWhatIf(input?: ReturnType<typeof graphql.scalar<"WhatIfInput">>): {
  result?: WhatIfResult;
  failure?: Failure;
  solving: boolean;
} {
  const key = input && JSON.stringify(input);
  const [last, setLast] = useState<{ key: string; result?: WhatIfResult; failure?: Failure }>();
  useEffect(() => {
    if (!key) return;
    let request: { unsubscribe: () => void } | undefined;
    const timer = setTimeout(() => {
      request = client.query(WhatIfQuery, { input: JSON.parse(key) }).subscribe(({ data, error }) =>
        setLast((before) => ({
          key,
          result: data?.whatIf ?? before?.result,
          failure: error && describeError(error),
        })),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      // This closes an outdated request, and the server then stops its solve.
      request?.unsubscribe();
    };
  }, [key]);
  const current = last?.key === key;
  return { result: last?.result, failure: current ? last?.failure : undefined, solving: !!key && !current };
}
