import {
  childParameter,
  countOf,
  drawsOf,
  formatNumber,
  hasPopulation,
  type NumberSchema,
  type Parameter,
  type Population,
  rowsOf,
  targetOf,
} from "@hedgerow/parameters";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/kit/ui/button";
import { HelpLink } from "@/kit/ui/help-link";
import { FieldError } from "@/kit/ui/inputs";
import { Row, Section, Stack } from "@/kit/ui/layout";
import { useForm } from "../form-state";
import { ParameterField } from "../parameter-field";
import { ParameterPicker } from "../parameter-picker";
import { usualSpread } from "./distributions";
import { InvestorTable } from "./investor-table";
import styles from "./population.module.css";
import { groupsOf } from "./rows";
import { SpreadFields } from "./spread-fields";
import { ownParameters, usePopulation } from "./use-population";

function describe(population: Population): string {
  const { investors, spread } = population;
  const count = rowsOf(population).reduce((sum, row) => sum + (Number(row.count) || 0), 0);
  const groups = groupsOf(investors).length;
  const table =
    investors.length > 0
      ? `${countOf(investors.length, "row")}${groups > 0 ? ` in ${countOf(groups, "group")}` : ""}, with a count of ${formatNumber(count)} in all.`
      : "Without a table, results are for one investor on average.";
  return spread.length > 0 ? `${table} Each row is drawn ${countOf(drawsOf(population), "time")}.` : table;
}

function Spreads({ root }: { root: Parameter }): ReactNode {
  const { population, change } = usePopulation();
  const { spread } = population;
  const draws = childParameter(childParameter(root, "population") ?? root, "draws");
  const numbers = ownParameters(root).filter(
    ({ path, schema }) => schema.control === "number" && !spread.some((one) => one.path === path),
  );
  return (
    <Stack gap={3}>
      {spread.map(({ path }, index) => {
        const target = targetOf(root, { path });
        const title = `Spread of ${target?.label ?? path}`;
        return (
          <fieldset key={path} className={styles.block} aria-label={title}>
            <Row spread>
              <h3>{title}</h3>
              {change && (
                <Button
                  small
                  tone="quiet"
                  aria-label={`Remove the spread of ${target?.label ?? path}`}
                  onClick={() => change({ spread: spread.toSpliced(index, 1) })}
                >
                  <X /> Remove
                </Button>
              )}
            </Row>
            <SpreadFields index={index} target={target} />
          </fieldset>
        );
      })}
      {spread.length > 0 && draws && <ParameterField parameter={draws} />}
      {change && (
        <Row>
          <ParameterPicker
            label="Spread a number"
            parameters={numbers}
            onPick={(picked) =>
              change({ spread: [...spread, usualSpread(picked as Parameter<NumberSchema>)] })
            }
          />
        </Row>
      )}
    </Stack>
  );
}

const WHOLE = ["population", "population.spread", "population.targeting"];

/** The table of investors and the spreads. A form that is for reading shows it only if there is a population. */
export function PopulationSection({ root }: { root: Parameter }): ReactNode {
  const { values, issues = [] } = useForm();
  const { population, change } = usePopulation();
  if (!change && !hasPopulation(values)) return null;
  return (
    <div data-path="population">
      <Section
        title="Population"
        description={
          hasPopulation(values)
            ? describe(population)
            : "Results are for one investor. To get totals for a region, list its investors, or spread a number over them."
        }
        actions={<HelpLink to="populations">About populations</HelpLink>}
      >
        <FieldError>
          {issues.flatMap(({ path, message }) => (WHOLE.includes(path) ? message : [])).join(" ")}
        </FieldError>
        <InvestorTable root={root} />
        <Spreads root={root} />
      </Section>
    </div>
  );
}
