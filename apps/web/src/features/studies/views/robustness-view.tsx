import { formatQuantity, type Json, readNumber, withUnit } from "@hedgerow/parameters";
import { type ReactNode, useEffect, useState } from "react";
import { RobustnessReport } from "@/features/robustness/report";
import { formatShare, type Robustness, RobustnessFields, worthScale } from "@/features/robustness/robustness";
import { WorthChart } from "@/features/robustness/worth-chart";
import { graphql } from "@/kit/graphql/graphql";
import { NumberInput } from "@/kit/parameters/controls";
import { setParams, useParam } from "@/kit/ui/address";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Field, Slider } from "@/kit/ui/inputs";
import { Muted, Stack } from "@/kit/ui/layout";
import { useDebounced } from "@/kit/ui/use-debounced";
import styles from "../studies.module.css";
import type { Study } from "../study";
import { useFindings } from "../use-findings";

const RobustnessQuery = graphql(
  `
    query RobustnessFindings($id: ID!, $worth: Float) {
      study(id: $id) { robustness(worth: $worth) { ...RobustnessFields } }
    }
  `,
  [RobustnessFields],
);

/** The worth at which the address asks for a robustness study to be read. */
export function useAskedWorth(): number | undefined {
  const worth = Number(useParam("worth"));
  return Number.isFinite(worth) && worth >= 0 ? worth : undefined;
}

interface ByWorthProps {
  /** At the study's own worth. Its curve gives the slider its stops, which so stay put while it moves. */
  own: Robustness;
  /** At the worth that was last asked for. */
  findings: Robustness;
}

/** The line and the chances follow the slider at once, from the curve. The rest is read again when it rests. */
function ByWorth({ own, findings }: ByWorthProps): ReactNode {
  const { unit, shown, stored } = worthScale(own.measure.unit, own.publicCost.unit);
  const asked = useAskedWorth();
  const [typed, setTyped] = useState<Json>(asked === undefined ? null : shown(asked));
  const problem =
    typeof typed === "string"
      ? readNumber(typed, unit).problem
      : Number(typed) < 0
        ? "Enter at least 0."
        : undefined;
  const wanted = typeof typed === "number" && !problem ? stored(typed) : null;
  const settled = useDebounced(wanted, 200);
  useEffect(() => setParams({ worth: settled }), [settled]);

  const worth = wanted ?? own.worth;
  const stops = own.chanceByWorth;
  const highest = stops.at(-1)?.worth ?? 0;
  const stop = Math.round(((stops.length - 1) * worth) / highest);
  const chances =
    worth === findings.worth ? findings.designs.map(({ chanceBest }) => chanceBest) : stops[stop]?.chances;
  const likeliest = chances?.indexOf(Math.max(...chances)) ?? -1;
  return (
    <Stack gap={3}>
      <WorthChart findings={worth > highest ? findings : own} worth={worth} />
      <Slider
        label="Worth, slider"
        min={0}
        max={stops.length - 1}
        step={1}
        value={stop}
        valueText={formatQuantity(shown(worth), unit)}
        onChange={(moved) => setTyped(Number(shown(stops[moved]?.worth ?? 0).toPrecision(3)))}
      />
      <div className={styles.fields}>
        <Field
          label={withUnit("Worth", unit)}
          help="What the state would pay. Changing it solves nothing anew."
          error={problem}
        >
          <NumberInput
            unit={unit}
            nullLabel={formatQuantity(shown(own.worth), "")}
            value={typed}
            onChange={setTyped}
          />
        </Field>
        <div aria-live="polite">
          {chances && (
            <Muted>
              Most often best: <strong>{own.designs[likeliest]?.name}</strong>, in{" "}
              {formatShare(chances[likeliest] ?? 0)} of futures.
            </Muted>
          )}
        </div>
      </div>
    </Stack>
  );
}

export function RobustnessView({ study }: { study: Study }): ReactNode {
  const worth = useAskedWorth();
  const query = useFindings(study, RobustnessQuery, { id: study.id });
  const other = useFindings(study, RobustnessQuery, { id: study.id, worth }, worth === undefined);
  return (
    <Loaded query={query}>
      {({ study: { robustness: own } }) => {
        if (!own) return null;
        const findings = (worth !== undefined && other.data?.study.robustness) || own;
        return (
          <>
            {other.failure && (
              <Notice tone="error">
                These are the findings at the study's own worth. {other.failure.message}
              </Notice>
            )}
            <RobustnessReport findings={findings} byWorth={<ByWorth own={own} findings={findings} />} />
          </>
        );
      }}
    </Loaded>
  );
}
