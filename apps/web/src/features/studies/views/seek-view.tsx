import { formatExact, formatQuantity, toDisplay } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ReferenceLine } from "recharts";
import { Answer } from "@/features/results/headline";
import { ACCENT, designStroke, INK } from "@/kit/charts/palette";
import { SeriesChart } from "@/kit/charts/series-chart";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Stack } from "@/kit/ui/layout";
import { Points } from "../points-table";
import type { Study } from "../study";
import { useFindings } from "../use-findings";
import { ChosenPoint } from "./chosen-point";

const SeekQuery = graphql(`
  query GoalSeekFindings($id: ID!) {
    study(id: $id) {
      goalSeek {
        sentence status target direction value
        lever { path label unit }
        metric { key label unit }
        achieved { value standardError }
        changes { path value }
        bracket { low { at value } high { at value } }
        crossings { from to reaches }
        closest { at value }
        trials { at value }
      }
    }
  }
`);

type Seek = NonNullable<ResultOf<typeof SeekQuery>["study"]["goalSeek"]>;

/** The search goes to a millionth of its range, which takes seven digits to show. */
const finely = (value: number): string => formatExact(Number(value.toPrecision(7)));

function readingsOf({ status, lever, metric, target, direction, value, achieved, bracket, closest }: Seek) {
  const setting = (at: number): string => formatQuantity(at, lever.unit, finely);
  const result = (level: number | null): string =>
    level === null ? "no value" : formatQuantity(level, metric.unit);
  const side = direction === "AT_LEAST" ? "at least" : "at most";
  const error = achieved?.standardError ? ` (standard error ${result(achieved.standardError)})` : "";
  return [
    {
      label: lever.label,
      text: value !== null ? setting(value) : status === "SEARCHING" ? "Not found yet" : "Out of reach",
    },
    { label: "Target", text: `${side} ${formatQuantity(target, metric.unit, formatExact)}` },
    achieved && { label: `${metric.label} there`, text: result(achieved.value) + error },
    bracket && {
      label: "Bracket",
      text: `missed at ${setting(bracket.low.at)}, reached at ${setting(bracket.high.at)}`,
    },
    closest && { label: "Closest", text: `${result(closest.value)} at ${setting(closest.at)}` },
  ].filter((reading) => reading !== null);
}

function Crossings({ seek: { crossings, lever } }: { seek: Seek }): ReactNode {
  return (
    <Notice tone="warning">
      <Stack gap={1}>
        <strong>The target is crossed again further on.</strong>
        <ul>
          {crossings.map(({ from, to, reaches }) => (
            <li key={from}>
              {reaches ? "Reached again" : "Lost"} between {formatQuantity(from, lever.unit, finely)} and{" "}
              {formatQuantity(to, lever.unit, finely)}.
            </li>
          ))}
        </ul>
      </Stack>
    </Notice>
  );
}

function ResponseChart({ seek: { lever, metric, target, trials, value } }: { seek: Seek }): ReactNode {
  const x = trials.map(({ at }) => at);
  return (
    <SeriesChart
      kind="LINE"
      title={`${metric.label} at every value tried`}
      note={`${value === null ? "" : "The upright line is the answer. "}The result between two values tried is not known.`}
      xLabel={lever.label}
      xUnit={lever.unit}
      yLabel={metric.label}
      unit={metric.unit}
      traces={[
        { label: metric.label, colour: ACCENT, x, y: trials.map((trial) => trial.value) },
        { label: "Target", ...designStroke(2), x, y: x.map(() => target) },
      ]}
    >
      {value !== null && <ReferenceLine x={toDisplay(value, lever.unit)} stroke={INK} />}
    </SeriesChart>
  );
}

export function SeekView({ study }: { study: Study }): ReactNode {
  const query = useFindings(study, SeekQuery, { id: study.id });
  return (
    <Loaded query={query}>
      {({ study: { goalSeek: seek } }) =>
        seek && (
          <>
            <Answer>{seek.sentence}</Answer>
            <ChosenPoint study={study} readings={readingsOf(seek)} changes={seek.changes ?? undefined} />
            {seek.crossings.length > 0 && <Crossings seek={seek} />}
            {seek.trials.length > 0 && <ResponseChart seek={seek} />}
            <Points study={study} parameters={[seek.lever]} metrics={[seek.metric.key]} />
          </>
        )
      }
    </Loaded>
  );
}
