import { countOf, formatExact, formatQuantity, isObject } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Answer } from "@/features/results/headline";
import { useScenario } from "@/features/scenarios/scenario";
import { BarList } from "@/kit/charts/bar-list";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Columns } from "@/kit/ui/layout";
import { MetricSelect } from "../metric-select";
import { Points } from "../points-table";
import styles from "../studies.module.css";
import type { Study } from "../study";
import { useFindings } from "../use-findings";
import { SliceControls, useSlice } from "./slice-controls";
import { outcomeColour, type Sweep, SweepQuery, type SweptMetric, type SweptOutcome } from "./sweep";
import { MOST_LINES, SweepLines } from "./sweep-lines";
import { SweepMap } from "./sweep-map";

/** More than a chart can show apart, and few enough that a large sweep opens about as soon as a small one. */
const MOST_CELLS = 1300;

const TOGETHER = { key: "together", label: "The study's results together" };

/** The metrics that a sweep along one axis was asked for, if they are few enough to draw together; else its main one. */
function ownMetrics({ spec }: Study): string[] {
  const { axes, metrics } = isObject(spec) ? spec : { axes: [], metrics: [] };
  const keys = Array.isArray(metrics) ? metrics.map(String) : [];
  return Array.isArray(axes) && axes.length === 1 && keys.length <= MOST_LINES ? keys : keys.slice(0, 1);
}

function byUnit(metrics: SweptMetric[]): [SweptMetric, ...SweptMetric[]][] {
  const groups = new Map<string, [SweptMetric, ...SweptMetric[]]>();
  for (const metric of metrics) {
    const group = groups.get(metric.unit);
    groups.set(metric.unit, group ? [...group, metric] : [metric]);
  }
  return [...groups.values()];
}

function Shares({ outcome: { label, shares } }: { outcome: SweptOutcome }): ReactNode {
  return (
    <BarList
      title={`${label}, over all points`}
      category={label}
      measure="Share of the points solved"
      unit="fraction"
      bars={shares.map(({ label, share, count }, index) => ({
        label,
        value: share,
        text: `${formatQuantity(share, "fraction")} (${countOf(count, "point")})`,
        colour: outcomeColour(index),
      }))}
    />
  );
}

function Findings({ study, sweep }: { study: Study; sweep: Sweep }): ReactNode {
  const { axes, metrics, outcomes } = sweep;
  const [show, look] = [useParam("show"), useParam("as")];
  const slice = useSlice(axes);
  const outcome = outcomes.find(({ key }) => key === show);
  const shown = outcome ?? metrics[0];
  const by = axes[slice.by ?? -1];
  const canChoose = by !== undefined && !outcome && axes[slice.across]?.numeric === true;
  const usual = (by?.values.length ?? 0) > 5 ? "map" : "lines";
  const asMap = canChoose ? (look ?? usual) === "map" : Boolean(outcome ?? by);
  if (!shown) return null;
  return (
    <>
      <Answer>{sweep.sentence}</Answer>
      <div className={styles.fields}>
        <MetricSelect
          label="Show"
          value={!outcome && metrics.length > 1 ? TOGETHER.key : shown.key}
          others={[...(ownMetrics(study).length > 1 ? [TOGETHER] : []), ...outcomes]}
          onChange={(key) => setParams({ show: key === TOGETHER.key ? null : key })}
        />
        {canChoose && (
          <Field label="Drawn as">
            <Select
              value={asMap ? "map" : "lines"}
              onChange={(event) => setParams({ as: event.target.value })}
            >
              <option value="map">Heat map</option>
              <option value="lines">Lines</option>
            </Select>
          </Field>
        )}
        <SliceControls axes={axes} slice={slice} byLabel={asMap ? "Up" : "A line for each"} />
      </div>
      {sweep.thinnedFrom && (
        <Notice
          action={
            <Button small onClick={() => setParams({ points: "all", held: null })}>
              Draw every point
            </Button>
          }
        >
          {formatExact(sweep.cells.length)} of the {countOf(sweep.thinnedFrom, "point")} are drawn, at even
          steps. The sentence, the table and the study's downloads cover them all.
        </Notice>
      )}
      {asMap ? (
        <SweepMap
          key={`${slice.across} ${slice.by} ${sweep.cells.length}`}
          study={study}
          sweep={sweep}
          slice={slice}
          shown={shown}
        />
      ) : (
        <Columns>
          {byUnit(metrics).map((group) => (
            <SweepLines key={group[0].key} sweep={sweep} slice={slice} metrics={group} />
          ))}
        </Columns>
      )}
      {outcomes.map((counted) => (
        <Shares key={counted.key} outcome={counted} />
      ))}
      <Points study={study} parameters={axes} metrics={metrics.map(({ key }) => key)} outcomes={outcomes} />
    </>
  );
}

export function SweepView({ study }: { study: Study }): ReactNode {
  const show = useParam("show");
  const chosen = useScenario()
    .metricsFor(study.scenarioVersion.parameters)
    .find(({ key }) => key === show);
  const query = useFindings(study, SweepQuery, {
    id: study.id,
    metrics: chosen ? [chosen.key] : ownMetrics(study),
    mostCells: useParam("points") === "all" ? null : MOST_CELLS,
  });
  return (
    <Loaded query={query}>
      {({ study: { sweep } }) => sweep && <Findings study={study} sweep={sweep} />}
    </Loaded>
  );
}
