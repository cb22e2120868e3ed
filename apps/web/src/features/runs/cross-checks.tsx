import { displayUnit, formatValue } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Answer } from "@/features/results/headline";
import { ErrorNote, MetricCell } from "@/features/results/metric-table";
import { type Metric, MetricFields } from "@/features/results/result";
import { cancelRun, isUnderWay, RunStateFields, runHref, startRun } from "@/features/results/run";
import { RunStatus } from "@/features/results/run-status";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Columns, Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Table } from "@/kit/ui/table";
import { useAction } from "@/kit/ui/use-action";

const PairQuery = graphql(
  `
    query CrossCheckPair($id: ID!, $checkId: ID!) {
      run(id: $id) { result { answer metrics { ...MetricFields } } }
      check: run(id: $checkId) { ...RunStateFields crossCheck result { answer metrics { ...MetricFields } } }
    }
  `,
  [MetricFields, RunStateFields],
);

interface CrossChecksProps {
  runId: string;
  checks: { key: string; label: string; help: string }[];
  /** The run's own versions, so that the check answers the same question. */
  pins: Parameters<typeof startRun>[0];
  canEdit: boolean;
}

function Agreement({ own, other }: { own: Metric[]; other: Metric[] }): ReactNode {
  return (
    <>
      <Table label="This run against its cross-check">
        <thead>
          <tr>
            <th>Figure</th>
            <th data-numeric>This run</th>
            <th data-numeric>Cross-check</th>
            <th data-numeric>Difference</th>
            <th>Unit</th>
          </tr>
        </thead>
        <tbody>
          {own
            .filter(({ headline }) => headline)
            .map((metric) => {
              const twin = other.find(({ key }) => key === metric.key);
              const [a, b] = [metric.value, twin?.value ?? null];
              // Two exact methods still differ in their last binary digits.
              const gap =
                a === null || b === null
                  ? null
                  : Math.abs(b - a) <= 1e-9 * Math.max(1, Math.abs(a))
                    ? 0
                    : b - a;
              return (
                <tr key={metric.key}>
                  <th scope="row">{metric.label}</th>
                  <MetricCell metric={metric} />
                  <MetricCell metric={twin} />
                  <td data-numeric>{formatValue(gap, metric.unit)}</td>
                  <td>{displayUnit(metric.unit)}</td>
                </tr>
              );
            })}
        </tbody>
      </Table>
      <ErrorNote metrics={[...own, ...other]} />
    </>
  );
}

function Pair({ runId, checkId, checks, canEdit }: CrossChecksProps & { checkId: string }): ReactNode {
  const pair = useLiveQuery(PairQuery, { id: runId, checkId }, ["RUN", "RUN_PROGRESS"]);
  const cancel = useAction(cancelRun);
  return (
    <Loaded query={pair}>
      {({ run, check }) =>
        run.result && check.result ? (
          <Stack>
            <Columns>
              <Stack gap={2}>
                <h3>This run</h3>
                <Answer small>{run.result.answer}</Answer>
              </Stack>
              <Stack gap={2}>
                <h3>
                  <Link href={runHref(check.id)}>
                    {checks.find(({ key }) => key === check.crossCheck)?.label ?? "Cross-check"}
                  </Link>
                </h3>
                <Answer small>{check.result.answer}</Answer>
              </Stack>
            </Columns>
            <Agreement own={run.result.metrics} other={check.result.metrics} />
          </Stack>
        ) : check.error ? (
          <Notice tone="error">The cross-check failed. {check.error}</Notice>
        ) : (
          <Row gap={4}>
            <RunStatus run={check} />
            {canEdit && isUnderWay(check) && (
              <Button small onClick={() => cancel.run(check.id)}>
                Cancel
              </Button>
            )}
          </Row>
        )
      }
    </Loaded>
  );
}

/** The check on show is in `?check=`, so it can be passed on. */
export function CrossChecks(props: CrossChecksProps): ReactNode {
  const { checks, pins, canEdit } = props;
  const checkId = useParam("check");
  const start = useAction(async (crossCheck: string) =>
    setParams({ check: await startRun({ ...pins, crossCheck }) }),
  );
  if (checks.length === 0 || (!canEdit && !checkId)) return null;
  return (
    <Section
      title="Cross-checks"
      description="Solve the same question by another method, and see whether the answers agree."
    >
      {canEdit && (
        <Columns>
          {checks.map(({ key, label, help }) => (
            <Stack key={key} gap={1}>
              <Row>
                <Button busy={start.busy} onClick={() => start.run(key)}>
                  {label}
                </Button>
              </Row>
              <Muted small>{help}</Muted>
            </Stack>
          ))}
        </Columns>
      )}
      {checkId && <Pair {...props} checkId={checkId} />}
    </Section>
  );
}
