import { countOf, formatExact, formatQuantity } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Answer } from "@/features/results/headline";
import { BarList } from "@/kit/charts/bar-list";
import { INK_SOFT } from "@/kit/charts/palette";
import { Notice } from "@/kit/ui/feedback";
import { Columns, Muted, Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";
import { DesignTable } from "./design-table";
import { FuturesChart } from "./futures-chart";
import { ImportanceChart } from "./importance-chart";
import type { Robustness } from "./robustness";
import { WorthChart } from "./worth-chart";

type Props = { findings: Robustness };

const MOST_BARS = 12;

function Information({ findings: { valueOfInformation, assumptions, publicCost } }: Props): ReactNode {
  if (!valueOfInformation) return null;
  const bar = (label: string, value: number | null) => ({
    label,
    value,
    text: value === null ? "needs more futures" : formatQuantity(value, publicCost.unit),
  });
  const each = assumptions.toSorted((a, b) => (b.valueOfInformation ?? 0) - (a.valueOfInformation ?? 0));
  return (
    <Stack gap={2}>
      <BarList
        title="What is worth finding out"
        category="Known before choosing"
        measure="Value of information"
        unit={publicCost.unit}
        bars={[
          { ...bar("Every assumption", valueOfInformation), colour: INK_SOFT },
          ...each.slice(0, MOST_BARS).map(({ label, valueOfInformation }) => bar(label, valueOfInformation)),
        ]}
      />
      <Muted small>
        Each bar is what the choice of design would gain, on average, if this were known first. The bars of
        single assumptions need not add up to the whole.
      </Muted>
    </Stack>
  );
}

function Ranges({ findings: { assumptions, futures } }: Props): ReactNode {
  return (
    <Stack gap={2}>
      <h3>The ranges behind it</h3>
      <Table label="Ranges of the assumptions">
        <thead>
          <tr>
            <th>Assumption</th>
            <th>Drawn from</th>
          </tr>
        </thead>
        <tbody>
          {assumptions.map(({ path, label, text }) => (
            <tr key={path}>
              <td>{label}</td>
              <td>{text}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      <Muted small>
        Each is drawn independently of the others. Solved: {formatExact(futures.solved)} of{" "}
        {countOf(futures.planned, "future")}.
      </Muted>
    </Stack>
  );
}

function FailedFutures({ findings: { assumptions, futures, failedFutures } }: Props): ReactNode {
  const { shown, first, pager } = usePage(failedFutures, 5);
  if (futures.failed === 0) return null;
  return (
    <Stack gap={2}>
      <h3>{countOf(futures.failed, "future")} failed</h3>
      <Muted>
        They are left out for every design, so the findings say nothing of them.
        {futures.failed > failedFutures.length && ` These are the first ${failedFutures.length}.`}
      </Muted>
      <Table label="Futures that failed" stacked>
        <thead>
          <tr>
            <th>Reason</th>
            {assumptions.map(({ path, label }) => (
              <th key={path} data-numeric>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...shown.entries()].map(([row, { values, reason }]) => (
            <tr key={first + row}>
              <td>{reason}</td>
              {assumptions.map(({ path, label, unit }, index) => (
                <td key={path} data-numeric data-label={label}>
                  {formatQuantity(values[index] ?? 0, unit)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
    </Stack>
  );
}

/** All that a robustness study found, from its summary alone. `byWorth` stands in for the still chart of chances. */
export function RobustnessReport({ findings, byWorth }: Props & { byWorth?: ReactNode }): ReactNode {
  return (
    <Stack gap={5}>
      <Answer>{findings.sentence}</Answer>
      {findings.warnings.length > 0 && <Notice tone="warning">{findings.warnings.join(" ")}</Notice>}
      {findings.designs.length > 1 && (
        <>
          <DesignTable findings={findings} />
          <Columns>
            {byWorth ?? <WorthChart findings={findings} worth={findings.worth} />}
            <FuturesChart findings={findings} />
          </Columns>
        </>
      )}
      {Boolean(findings.valueOfInformation || findings.importanceOf) && (
        <Columns>
          <Information findings={findings} />
          <ImportanceChart findings={findings} />
        </Columns>
      )}
      <FailedFutures findings={findings} />
      <Ranges findings={findings} />
    </Stack>
  );
}
