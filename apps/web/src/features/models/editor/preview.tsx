import type { ModelDefinition } from "@hedgerow/language";
import { fanOfProcess } from "@hedgerow/language/editing";
import { memo, type ReactNode, useDeferredValue } from "react";
import { Decisions } from "@/features/results/decisions";
import { Answer, Figures } from "@/features/results/headline";
import { MetricTable } from "@/features/results/metric-table";
import type { Result } from "@/features/results/result";
import { ResultCharts } from "@/features/results/result-charts";
import { FanChart } from "@/kit/charts/fan-chart";
import { Button } from "@/kit/ui/button";
import { Badge, Loading, Notice } from "@/kit/ui/feedback";
import { Fold, Muted, Section, Stack } from "@/kit/ui/layout";
import { Diagram } from "../document/diagram";
import styles from "./editor.module.css";
import type { Checked } from "./use-checked";
import type { Trial } from "./use-trial";

const asDesigns = (result: Result) => [{ name: "Defaults", colour: 0, result }];

// Charts are slow to draw, so they are drawn again only for a new model or result, never for a keystroke.
const Fans = memo(({ definition }: { definition: ModelDefinition }) =>
  definition.processes.map((process) => {
    const fan = fanOfProcess(definition, process);
    if (!fan) return <Muted key={process.name}>“{process.label}” has no fan at these numbers.</Muted>;
    return (
      <FanChart
        key={process.name}
        history={[]}
        fan={fan}
        label={fan.label}
        unit={fan.unit}
        title={`${fan.label}: where it may go`}
        note="Half of all futures lie in the darker band, and nine in ten in the whole fan."
        xTitle="Year"
      />
    );
  }),
);

const DecisionMap = memo(({ result }: { result: Result }) => <Decisions designs={asDesigns(result)} />);

const Details = memo(({ result }: { result: Result }) => (
  <div>
    <Fold title="More charts">
      <ResultCharts
        designs={asDesigns({ ...result, charts: result.charts.filter(({ kind }) => kind !== "FAN") })}
      />
    </Fold>
    <Fold title="All figures">
      <MetricTable designs={asDesigns(result)} />
    </Fold>
  </div>
));

function Status({ checked, trial: { shown, outcome } }: Pick<PreviewProps, "checked" | "trial">): ReactNode {
  const isOwn = shown?.source === checked.sound?.text;
  if (checked.isBroken || (outcome && !isOwn))
    return shown && <Badge tone="warning">From before your last edit</Badge>;
  if (!isOwn) return <Badge>Solving…</Badge>;
  if (shown?.isCoarse) return <Badge tone="warning">{outcome ? "Coarse" : "Coarse, refining…"}</Badge>;
  return <Badge tone="good">Up to date</Badge>;
}

interface PreviewProps {
  checked: Checked;
  trial: Trial;
  onPick: (line: number) => void;
}

/** What the text means, beside it. While it is broken, all that stays is dimmed. */
export function Preview({ checked, trial, onPick }: PreviewProps): ReactNode {
  const { sound, isBroken } = checked;
  const { shown, outcome, retry } = trial;
  const [drawn, drawnResult] = [useDeferredValue(sound?.definition), useDeferredValue(shown?.result)];
  if (!sound) return <Muted>The diagram and the result appear once the text has no errors.</Muted>;
  const isOutdated = isBroken || (outcome !== undefined && shown?.source !== sound.text);
  return (
    <Stack gap={5}>
      <Section
        title="Result at the defaults"
        actions={
          <span role="status">
            <Status checked={checked} trial={trial} />
          </span>
        }
      >
        {!isBroken && outcome?.reason && (
          <Notice
            tone="warning"
            action={
              outcome.issues.length === 0 && (
                <Button small onClick={retry}>
                  Try again
                </Button>
              )
            }
          >
            {outcome.reason}
          </Notice>
        )}
        {shown ? (
          <div className={styles.dimmable} data-dimmed={isOutdated}>
            <Answer small>{shown.result.answer}</Answer>
            <Figures small metrics={shown.result.metrics} />
            {!shown.isCoarse &&
              shown.result.diagnostics.warnings.map(({ message }) => (
                <Muted small key={message}>
                  {message}
                </Muted>
              ))}
          </div>
        ) : (
          !outcome && <Loading />
        )}
      </Section>
      <div className={styles.dimmable} data-dimmed={isBroken}>
        <Diagram definition={sound.definition} onPick={onPick} />
      </div>
      {drawnResult && (
        <div className={styles.dimmable} data-dimmed={isOutdated}>
          <DecisionMap result={drawnResult} />
        </div>
      )}
      <div className={styles.dimmable} data-dimmed={isBroken}>
        {drawn && <Fans definition={drawn} />}
      </div>
      {drawnResult && (
        <div className={styles.dimmable} data-dimmed={isOutdated}>
          <Details result={drawnResult} />
        </div>
      )}
    </Stack>
  );
}
