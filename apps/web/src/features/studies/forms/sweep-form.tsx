import type { Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { MetricSelect } from "../metric-select";
import type { StudyRequest } from "../start";
import styles from "../studies.module.css";
import { countPoints, readAxes, usualAxis } from "./axis-draft";
import { AxesFields } from "./axis-fields";
import { NumberField } from "./fields";
import { type Ground, leadingLevers, mainMetric, withVariables } from "./ground";
import type { Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

const SHARE = { unit: "fraction", minimum: 0, maximum: 1 };

export function SweepForm({ ground }: { ground: Ground }): ReactNode {
  const { draft, edit, reset } = useStudyDraft("sweep", {
    metric: mainMetric(useScenario().model),
    axes: leadingLevers(ground)
      .slice(0, 1)
      .map((lever) => usualAxis(ground, lever)),
    settleWithin: null as Json,
  });
  const axisCount = withVariables(ground, draft.axes).length;
  function read(reader: Reader): StudyRequest {
    if (axisCount === 0) reader.refuse("axes", "Add a parameter to vary.");
    const settles = axisCount === 1 && draft.settleWithin !== null;
    return {
      kind: "sweep",
      metrics: [draft.metric],
      axes: readAxes(reader, "axes", ground, draft.axes),
      settleWithin: settles ? reader.number("settleWithin", draft.settleWithin, SHARE) : undefined,
    };
  }
  return (
    <StudyForm
      ground={ground}
      read={read}
      fields={["axes", "settleWithin"]}
      points={{ count: countPoints(ground, draft.axes) }}
      onReset={reset}
    >
      <div className={styles.fields}>
        <MetricSelect
          label="Result to show first"
          value={draft.metric}
          onChange={(metric) => edit({ metric })}
        />
        {axisCount === 1 && (
          <NumberField
            at="settleWithin"
            label="Find where it settles, within"
            unit="fraction"
            empty="Not asked"
            help="The first value from which the result stays this near its last."
            value={draft.settleWithin}
            onChange={(settleWithin) => edit({ settleWithin })}
          />
        )}
      </div>
      <AxesFields at="axes" ground={ground} axes={draft.axes} onChange={(axes) => edit({ axes })} />
    </StudyForm>
  );
}
