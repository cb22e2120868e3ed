import { useEffect, useRef, useState } from "react";
import { type Result, ResultFields } from "@/features/results/result";
import { query } from "@/kit/graphql/client";
import { describeError } from "@/kit/graphql/errors";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";

const TrialQuery = graphql(
  `
    query TryModel($input: TryModelInput!) {
      tryModel(input: $input) { reason issues { message line column } result { ...ResultFields } }
    }
  `,
  [ResultFields],
);

type Answer = ResultOf<typeof TrialQuery>["tryModel"];

export interface Trial {
  /** The last result, which may be of an earlier text. */
  shown?: { source: string; result: Result; isCoarse: boolean };
  /** How the present text's solve ended. Undefined while it is under way. */
  outcome?: Pick<Answer, "reason" | "issues"> & { source: string };
  retry: () => void;
}

const COARSE = [
  { path: "numerics.fineness", value: 0.35 },
  { path: "numerics.paths", value: 1000 },
];
/** After a full solve that took longer, the next one has a coarse one before it. */
const QUICK_MS = 700;

/** Solves a text at its defaults. A newer text stops the solve that is under way. */
export function useTrial(source: string | undefined): Trial {
  const [shown, setShown] = useState<Trial["shown"]>();
  const [outcome, setOutcome] = useState<Trial["outcome"]>();
  const isSlow = useRef(true);
  const retry = useRef(() => {});
  useEffect(() => {
    if (source === undefined) return;
    const stop = new AbortController();
    const solve = async (isCoarse: boolean): Promise<Answer> => {
      const input = { source, changes: isCoarse ? COARSE : [] };
      const { tryModel } = await query(TrialQuery, { input }, stop.signal);
      if (tryModel.result) setShown({ source, result: tryModel.result, isCoarse });
      return tryModel;
    };
    const refine = async (): Promise<void> => {
      setOutcome(undefined);
      try {
        const wasSlow = isSlow.current;
        if (wasSlow) await solve(true);
        const began = performance.now();
        const { result, reason, issues } = await solve(false);
        const isTooLarge = !result && issues.length === 0;
        if (issues.length === 0) isSlow.current = isTooLarge || performance.now() - began > QUICK_MS;
        if (isTooLarge && !wasSlow) await solve(true);
        setOutcome({ source, reason, issues });
      } catch (error) {
        if (!stop.signal.aborted) setOutcome({ source, reason: describeError(error).message, issues: [] });
      }
    };
    retry.current = refine;
    void refine();
    return () => stop.abort();
  }, [source]);
  return { shown, outcome: outcome?.source === source ? outcome : undefined, retry: () => retry.current() };
}
