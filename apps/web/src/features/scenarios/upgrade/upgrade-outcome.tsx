import type { ReactNode } from "react";
import { Answer, Figures } from "@/features/results/headline";
import { MetricTable } from "@/features/results/metric-table";
import { Notice } from "@/kit/ui/feedback";
import { Fold, Muted, Stack } from "@/kit/ui/layout";
import type { Outcome } from "./preview";

/** The variants that a move would break, and the baseline's result before and after it. */
export function UpgradeOutcome({
  outcome: { variants, before, after, reason },
}: {
  outcome: Outcome;
}): ReactNode {
  const figuresOf = (result: Outcome["after"]): string =>
    JSON.stringify(result?.metrics.map(({ key, value }) => [key, value]));
  return (
    <>
      <Stack gap={2}>
        <h3>Variants</h3>
        {variants.length === 0 && <Muted>No variant would stop fitting.</Muted>}
        {variants.map(({ variant, issues }) => (
          <Notice key={variant.id} tone="warning">
            <strong>“{variant.name}” would no longer fit.</strong>{" "}
            {issues.map(({ message }) => message).join(" ")} It is kept, and can be mended after the move.
          </Notice>
        ))}
      </Stack>
      <Stack gap={2}>
        <h3>The baseline's result after the move</h3>
        {reason && <Muted>{reason}</Muted>}
        {after && (
          <>
            <Answer small>{after.answer}</Answer>
            <Figures
              small
              metrics={after.metrics}
              before={before ? { name: "Today", metrics: before.metrics } : undefined}
            />
          </>
        )}
        {before && after && figuresOf(before) === figuresOf(after) && <Muted>No figure would change.</Muted>}
        {before && after && (
          <Fold title="All figures">
            <MetricTable
              designs={[
                { name: "Today", colour: 0, result: before },
                { name: "After the move", colour: 1, result: after },
              ]}
            />
          </Fold>
        )}
      </Stack>
    </>
  );
}
