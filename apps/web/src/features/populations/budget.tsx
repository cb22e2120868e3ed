import { displayUnit, formatFigure, formatTick, formatValue } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { designStroke } from "@/kit/charts/palette";
import { SeriesChart } from "@/kit/charts/series-chart";
import { DesignName } from "@/kit/charts/swatch";
import { Columns, Fold, Section } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";

export const BUDGET_KEY = "publicCostByYear";

interface Line {
  name: string;
  colour: number;
  x: number[];
  y: (number | null)[];
}

interface Overlay extends Record<"key" | "unit" | "xLabel" | "xUnit" | "yLabel", string> {
  lines: Line[];
}

const YEARS_A_PAGE = 15;

function YearByYear({ budget: { lines, unit, xLabel } }: { budget: Overlay }): ReactNode {
  const years = [...new Set(lines.flatMap(({ x }) => x))].sort((a, b) => a - b);
  const { shown, pager } = usePage(years, YEARS_A_PAGE);
  return (
    <>
      <Table label="Public cost in each year">
        <thead>
          <tr>
            <th>{xLabel}</th>
            {lines.map(({ name, colour }) => (
              <th key={`${colour} ${name}`} data-numeric>
                {name}
                <small>{displayUnit(unit)}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((year) => (
            <tr key={year}>
              <th scope="row">{formatTick(year)}</th>
              {lines.map(({ name, colour, x, y }) => (
                <td key={`${colour} ${name}`} data-numeric>
                  {formatValue(y[x.indexOf(year)], unit)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
    </>
  );
}

function Totals({ budget: { lines, unit, xLabel } }: { budget: Overlay }): ReactNode {
  return (
    <Table label="Public cost over all years">
      <thead>
        <tr>
          <th>Design</th>
          <th data-numeric>
            All years<small>{displayUnit(unit.replace(/\/year$/, ""))}</small>
          </th>
          <th data-numeric>
            Dearest year<small>{displayUnit(unit)}</small>
          </th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ name, colour, x, y }) => {
          const amounts = y.map((amount) => amount ?? 0);
          const most = Math.max(...amounts);
          return (
            <tr key={`${colour} ${name}`}>
              <th scope="row">
                <DesignName colour={colour}>{name}</DesignName>
              </th>
              <td data-numeric>
                {formatFigure(
                  amounts.reduce((sum, amount) => sum + amount, 0),
                  unit,
                )}
              </td>
              <td data-numeric>
                {formatFigure(most, unit)}
                {most > 0 && (
                  <small>
                    in {xLabel.toLowerCase()} {formatTick(x[amounts.indexOf(most)] ?? 0)}
                  </small>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}

/** What each design asks of each year's budget. It takes a comparison's charts, and shows nothing if none is the budget. */
export function Budget({ charts }: { charts: Overlay[] }): ReactNode {
  const budget = charts.find(({ key }) => key === BUDGET_KEY);
  if (!budget) return null;
  const { lines, unit, xLabel, xUnit, yLabel } = budget;
  return (
    <Section
      title="Budget"
      description="What the state expects to pay in each year. It is not discounted, so it adds up to another figure than the public cost."
    >
      <Columns>
        <SeriesChart
          kind="BAR"
          title="Public cost by year"
          {...{ unit, xLabel, xUnit, yLabel }}
          traces={lines.map(({ name, colour, x, y }) => ({ label: name, x, y, ...designStroke(colour) }))}
        />
        <div>
          <Totals budget={budget} />
          <div data-screen-only>
            <Fold title="Year by year">
              <YearByYear budget={budget} />
            </Fold>
          </div>
        </div>
      </Columns>
    </Section>
  );
}
