import { displayUnit, formatExact, formatValue, toDisplay } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { partStroke } from "@/kit/charts/palette";
import { SeriesChart, type Trace } from "@/kit/charts/series-chart";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { Columns, Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";

export const SupplyFields = graphql(`
  fragment SupplyFields on SupplyCurve {
    sentence count
    lever { path label unit }
    uptake { label unit }
    cost { label unit }
    levels { level uptake moved uniformCost neededCost }
  }
`);

export type Supply = ResultOf<typeof SupplyFields>;

const PAGE_SIZE = 15;

function Levels({ supply: { lever, uptake, cost, levels } }: { supply: Supply }): ReactNode {
  const { shown, pager } = usePage(levels, PAGE_SIZE);
  const headings = [
    lever,
    uptake,
    { label: "Investors moved", unit: "" },
    { label: "Cost of one rate for all", unit: cost.unit },
    { label: "Cost of what each needs", unit: cost.unit },
    { label: "The most that targeting saves", unit: cost.unit },
  ];
  return (
    <Stack gap={2}>
      <h3>Level by level</h3>
      <Table label="Level by level">
        <thead>
          <tr>
            {headings.map(({ label, unit }) => (
              <th key={label} data-numeric>
                {label}
                <small>{displayUnit(unit)}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr key={row.level}>
              <th scope="row" data-numeric>
                {formatExact(Number(toDisplay(row.level, lever.unit).toPrecision(6)))}
              </th>
              <td data-numeric>{formatValue(row.uptake, uptake.unit)}</td>
              <td data-numeric>{formatValue(row.moved, "")}</td>
              <td data-numeric>{formatValue(row.uniformCost, cost.unit)}</td>
              <td data-numeric>{formatValue(row.neededCost, cost.unit)}</td>
              <td data-numeric>{formatValue(row.uniformCost - row.neededCost, cost.unit)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
    </Stack>
  );
}

/** The charts and the table of a finished supply curve. */
export function SupplyReport({ supply }: { supply: Supply }): ReactNode {
  const { lever, uptake, cost, levels } = supply;
  const along = { kind: "LINE", xLabel: lever.label, xUnit: lever.unit } as const;
  const trace = (label: string, key: keyof Supply["levels"][number], stroke: number): Trace => ({
    label,
    x: levels.map(({ level }) => level),
    y: levels.map((row) => row[key]),
    ...partStroke(stroke),
  });
  return (
    <Stack gap={5}>
      <Columns>
        <SeriesChart
          {...along}
          title="Supply curve"
          note="The whole population's uptake at each level."
          yLabel={uptake.label}
          unit={uptake.unit}
          traces={[trace(uptake.label, "uptake", 0)]}
        />
        <SeriesChart
          {...along}
          title="One rate for all, against what each needs"
          note="Both buy the same uptake. The gap is the most that an auction or targeting could save."
          yLabel={cost.label}
          unit={cost.unit}
          traces={[trace("One rate for all", "uniformCost", 3), trace("What each needs", "neededCost", 0)]}
        />
      </Columns>
      <Levels supply={supply} />
    </Stack>
  );
}
