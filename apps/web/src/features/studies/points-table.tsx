import {
  describeChanges,
  displayUnit,
  formatError,
  formatValue,
  isObject,
  type Json,
  listSettings,
} from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, Section } from "@/kit/ui/layout";
import { Table, useCursor } from "@/kit/ui/table";
import { KeepVariant } from "./keep-variant";
import styles from "./studies.module.css";
import type { MetricLabel, Study } from "./study";
import { useFindings } from "./use-findings";

const PointsQuery = graphql(`
  query StudyPoints($id: ID!, $failed: Boolean, $after: String) {
    study(id: $id) {
      points(first: 25, failed: $failed, after: $after) {
        nodes { values error changes { path value } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

const MOST_METRICS = 5;

interface PointsProps {
  study: Study;
  /** A column each. Without them, one column says what each point sets. */
  parameters?: { path: string; label: string }[];
  /** The keys of the metrics to show before the scorecard's. */
  metrics: string[];
  outcomes?: { key: string; label: string; shares: { value: string; label: string }[] }[];
}

function MetricCell({ values, metric }: { values: Record<string, Json>; metric: MetricLabel }): ReactNode {
  const [value, error] = [values[metric.key], values[`${metric.key}.standardError`]];
  return (
    <td data-numeric>
      {formatValue(typeof value === "number" ? value : null, metric.unit)}
      {typeof error === "number" && error > 0 && (
        <small>standard error {formatError(error, metric.unit)}</small>
      )}
    </td>
  );
}

/** By the first parameter, then the second. Points arrive in the order in which they finished. */
function inOrder<Point extends { values: Json }>(
  points: Point[],
  parameters: PointsProps["parameters"] = [],
): Point[] {
  const setting = ({ values }: Point, path: string): number =>
    Number(isObject(values) && values[`parameters.${path}`]);
  return points.toSorted(
    (a, b) => parameters.map(({ path }) => setting(a, path) - setting(b, path)).find(Boolean) ?? 0,
  );
}

function PointList({
  study,
  failed,
  parameters,
  metrics,
  outcomes = [],
}: PointsProps & { failed: boolean }): ReactNode {
  const { metricsFor, schema } = useScenario();
  const { after, pager } = useCursor(study.id);
  const query = useFindings(study, PointsQuery, { id: study.id, failed, after });
  const shown = [...new Set([...metrics, "uptake", "publicCost", "privateValue"])]
    .flatMap((wanted) => metricsFor(study.scenarioVersion.parameters).filter(({ key }) => key === wanted))
    .slice(0, failed ? 0 : MOST_METRICS);
  const named = failed ? [] : outcomes;
  return (
    <Loaded query={query}>
      {({ study: { points } }) =>
        points.nodes.length === 0 && !after ? (
          <Muted>None so far.</Muted>
        ) : (
          <>
            <Table label={failed ? "Failed points" : "Points"}>
              <thead>
                <tr>
                  {parameters?.map(({ path, label }) => <th key={path}>{label}</th>) ?? <th>Setting</th>}
                  {shown.map(({ key, label, unit }) => (
                    <th key={key} data-numeric>
                      {label}
                      <small>{displayUnit(unit)}</small>
                    </th>
                  ))}
                  {named.map(({ key, label }) => (
                    <th key={key}>{label}</th>
                  ))}
                  {failed ? <th>Reason</th> : <td />}
                </tr>
              </thead>
              <tbody>
                {inOrder(points.nodes, parameters).map(({ changes, error, values: row }) => {
                  const values = isObject(row) ? row : {};
                  const own = describeChanges(schema, study.scenarioVersion.parameters, changes).filter(
                    ({ path }) => `parameters.${path}` in values,
                  );
                  return (
                    <tr key={JSON.stringify(changes)}>
                      {parameters?.map(({ path }) => (
                        <td key={path}>{own.find((setting) => setting.path === path)?.text ?? "–"}</td>
                      )) ?? <td>{listSettings(own) || "Nothing moved"}</td>}
                      {shown.map((metric) => (
                        <MetricCell key={metric.key} values={values} metric={metric} />
                      ))}
                      {named.map(({ key, shares }) => (
                        <td key={key}>{shares.find(({ value }) => value === values[key])?.label ?? "–"}</td>
                      ))}
                      {failed ? (
                        <td>{error}</td>
                      ) : (
                        <td className={styles.keep}>
                          <KeepVariant study={study} changes={changes} />
                        </td>
                      )}
                    </tr>
                  );
                })}
              </tbody>
            </Table>
            {pager(points.pageInfo)}
          </>
        )
      }
    </Loaded>
  );
}

export function Points(props: PointsProps): ReactNode {
  return (
    <>
      {props.study.failedPoints > 0 && (
        <Section title="Failed points" description="The study went on without them.">
          <PointList {...props} failed />
        </Section>
      )}
      <Section
        title="Points"
        description="Those solved first are on the first page. The downloads hold every result."
      >
        <PointList {...props} failed={false} />
      </Section>
    </>
  );
}
