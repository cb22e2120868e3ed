import type { ReactNode } from "react";
import { Answer } from "@/features/results/headline";
import { isUnderWay } from "@/features/results/run";
import { useScenario } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { setParams, useParam } from "@/kit/ui/address";
import { EmptyState, Loaded } from "@/kit/ui/feedback";
import { Tornado } from "../charts/tornado";
import { MetricSelect } from "../metric-select";
import { Points } from "../points-table";
import styles from "../studies.module.css";
import type { Study } from "../study";
import { useFindings } from "../use-findings";

const SensitivityQuery = graphql(`
  query SensitivityFindings($id: ID!, $metric: String) {
    study(id: $id) {
      sensitivity(metric: $metric) {
        sentence base
        metric { key label unit }
        bars { path label baseText low { text value error } high { text value error } }
      }
    }
  }
`);

export function SensitivityView({ study }: { study: Study }): ReactNode {
  const show = useParam("show");
  const chosen = useScenario()
    .metricsFor(study.scenarioVersion.parameters)
    .find(({ key }) => key === show);
  const query = useFindings(study, SensitivityQuery, { id: study.id, metric: chosen?.key });
  return (
    <Loaded query={query}>
      {({ study: { sensitivity } }) => {
        if (!sensitivity) return null;
        const { sentence, metric, base, bars } = sensitivity;
        return (
          <>
            <Answer>{sentence}</Answer>
            <div className={styles.fields}>
              <MetricSelect
                label="Show"
                value={chosen?.key ?? metric.key}
                onChange={(key) => setParams({ show: key })}
              />
            </div>
            {base === null ? (
              <EmptyState title="No bars to draw">
                Bars start from the result with nothing moved, which{" "}
                {isUnderWay(study) ? "is not in yet." : `has no value for “${metric.label}”.`}
              </EmptyState>
            ) : (
              <Tornado metric={metric} base={base} bars={bars} />
            )}
            <Points study={study} metrics={[metric.key]} />
          </>
        );
      }}
    </Loaded>
  );
}
