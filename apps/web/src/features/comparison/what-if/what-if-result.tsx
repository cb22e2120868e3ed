import { memo, type ReactNode, useDeferredValue, useMemo } from "react";
import { Decisions } from "@/features/results/decisions";
import { Answer, Figures } from "@/features/results/headline";
import { MetricTable } from "@/features/results/metric-table";
import { ResultCharts } from "@/features/results/result-charts";
import { useScenario } from "@/features/scenarios/scenario";
import { Notice } from "@/kit/ui/feedback";
import { Fold, Stack } from "@/kit/ui/layout";
import type { WhatIfResult } from "./use-what-if";

interface ResultProps {
  startName: string;
  startColour: number;
  start: WhatIfResult;
  /** Absent until a lever has moved. */
  moved?: WhatIfResult;
  movedColour: number;
}

const StillCharts = memo(ResultCharts);

function Result({ startName, startColour, start, moved, movedColour }: ResultProps): ReactNode {
  const shown = moved ?? start;
  const designs = useMemo(
    () => [
      { name: startName, colour: startColour, result: start },
      ...(moved ? [{ name: "What if", colour: movedColour, result: moved }] : []),
    ],
    [startName, startColour, start, moved, movedColour],
  );
  // The charts take longest to draw, so the figures and the map do not wait for them.
  const charted = useDeferredValue(designs);
  const { model } = useScenario();
  return (
    <Stack gap={5}>
      <Figures metrics={shown.metrics} before={moved && { name: startName, metrics: start.metrics }} />
      <div aria-live="polite">
        <Answer small>{shown.answer}</Answer>
      </div>
      <Decisions designs={designs} />
      <StillCharts designs={charted} mode="mixed" />
      {shown.diagnostics.warnings.map(({ message }) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      <Fold title="All figures">
        <MetricTable designs={designs} model={model} />
      </Fold>
    </Stack>
  );
}

/** It redraws for a new answer, and not for each step of a drag. */
export const WhatIfResults: typeof Result = memo(Result);
