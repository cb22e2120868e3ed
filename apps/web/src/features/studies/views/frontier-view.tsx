import { displayUnit, formatQuantity, formatValue, type Json, valueAt } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { Answer } from "@/features/results/headline";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { setParams, useParam } from "@/kit/ui/address";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Columns, Section } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";
import { useDebounced } from "@/kit/ui/use-debounced";
import { FrontierChart } from "../charts/frontier-chart";
import { hasIntervals, INTERVALS, type MixedDesign, nameOfError, SpreadFields } from "../frontier-design";
import { KeepVariant } from "../keep-variant";
import { Points } from "../points-table";
import styles from "../studies.module.css";
import type { Study } from "../study";
import { useFindings } from "../use-findings";
import { ChosenPoint } from "./chosen-point";
import { FrontierQuestion } from "./frontier-question";
import { AxisFields, changesAt, settingsAt } from "./grid";

const FrontierQuery = graphql(
  `
    query FrontierFindings($id: ID!) {
      study(id: $id) {
        frontier {
          sentence
          levers { ...AxisFields }
          uptake: measure { key label unit better }
          publicCost { key label unit }
          designs { at uptake: measure publicCost onFrontier nearFrontier }
          frontier {
            at uptake: measure publicCost
            measureChange { ...SpreadFields }
            additionalCost { ...SpreadFields }
            step { withinNoise }
          }
        }
      }
    }
  `,
  [AxisFields, SpreadFields],
);

/** Apart from the designs, so that typing does not read them all again. */
const AnswersQuery = graphql(`
  query FrontierAnswers($id: ID!, $budget: Float, $uptake: Float) {
    study(id: $id) {
      frontier(budget: $budget, uptake: $uptake) {
        bestUnderBudget { budget design { at uptake: measure publicCost } }
        cheapestForUptake { uptake design { at uptake: measure publicCost } }
      }
    }
  }
`);

export type Frontier = NonNullable<ResultOf<typeof FrontierQuery>["study"]["frontier"]>;

/** A typed number that the address keeps. It starts as the study's own. */
function useAsked(study: Study, name: "budget" | "uptake") {
  const linked = Number(useParam(name));
  const [value, setValue] = useState<Json>(
    Number.isFinite(linked) ? linked : (valueAt(study.spec, name) ?? null),
  );
  const settled = useDebounced(typeof value === "number" ? value : undefined);
  function onChange(typed: Json): void {
    setValue(typed);
    setParams({ [name]: typeof typed === "number" ? typed : null });
  }
  return { value, onChange, settled };
}

/** The interval of a design's lead over the cheapest, unless its ends read the same. */
function Lead({ change, unit }: { change: MixedDesign["measureChange"]; unit: string }): ReactNode {
  const [low, high] = [change?.interval?.low, change?.interval?.high].map((end) => formatValue(end, unit));
  return (
    low !== high && (
      <small>
        a change of {low} to {high}
      </small>
    )
  );
}

function FrontierTable({
  study,
  frontier: { levers, uptake, publicCost, frontier },
}: {
  study: Study;
  frontier: Frontier;
}): ReactNode {
  const { shown, pager } = usePage(frontier, 12);
  return (
    <Section
      title="Designs on the frontier"
      description={`From the cheapest up. Of designs that tie, only the first is listed. ${hasIntervals(frontier) ? `The range under a figure is ${INTERVALS}.` : ""}`}
    >
      <Table label="Designs on the frontier">
        <thead>
          <tr>
            {levers.map(({ path, label }) => (
              <th key={path}>{label}</th>
            ))}
            {[uptake, publicCost].map(({ key, label, unit }) => (
              <th key={key} data-numeric>
                {label}
                <small>{displayUnit(unit)}</small>
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {shown.map((design) => (
            <tr key={design.at.join()}>
              {levers.map(({ path, texts }, lever) => (
                <td key={path}>{texts[design.at[lever] ?? 0]}</td>
              ))}
              <td data-numeric>
                {formatValue(design.uptake, uptake.unit)}
                <Lead change={design.measureChange} unit={uptake.unit} />
                {design.step?.withinNoise && (
                  <small>the step up to it is within {nameOfError(frontier)}</small>
                )}
              </td>
              <td data-numeric>
                {formatValue(design.publicCost, publicCost.unit)}
                <Lead change={design.additionalCost} unit={publicCost.unit} />
              </td>
              <td className={styles.keep}>
                <KeepVariant study={study} changes={changesAt(study, levers, design.at)} />
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      {pager}
    </Section>
  );
}

function Findings({ study, frontier }: { study: Study; frontier: Frontier }): ReactNode {
  const { levers, uptake, publicCost } = frontier;
  const [chosen, choose] = useState<MixedDesign>();
  const [budget, wanted] = [useAsked(study, "budget"), useAsked(study, "uptake")];
  const asked = { budget: budget.settled, uptake: wanted.settled };
  const nothingAsked = asked.budget === undefined && asked.uptake === undefined;
  const answers = useFindings(study, AnswersQuery, { id: study.id, ...asked }, nothingAsked).data?.study
    .frontier;
  const inDoubt =
    frontier.designs.some(({ nearFrontier }) => nearFrontier) ||
    frontier.frontier.some(({ step }) => step?.withinNoise);
  const describe = (design: MixedDesign) => [
    ...settingsAt(levers, design.at),
    { label: uptake.label, text: formatQuantity(design.uptake, uptake.unit) },
    { label: publicCost.label, text: formatQuantity(design.publicCost, publicCost.unit) },
  ];
  return (
    <>
      <Answer>{frontier.sentence}</Answer>
      {inDoubt && nameOfError(frontier.frontier) !== "noise" && (
        <Notice tone="warning">
          The method's error is too large to tell some of these designs apart, so a finer method could give
          another frontier. Choose one among the scenario's technical settings, and run the study again.{" "}
          <HelpLink to="comparisons#intervals">Errors of method</HelpLink>
        </Notice>
      )}
      {frontier.designs.length > 0 && (
        <>
          <FrontierChart {...frontier} asked={asked} describe={describe} chosen={chosen} onChoose={choose} />
          {chosen && (
            <ChosenPoint
              study={study}
              readings={describe(chosen)}
              changes={changesAt(study, levers, chosen.at)}
            />
          )}
          <Columns>
            <FrontierQuestion
              study={study}
              frontier={frontier}
              title="The best within a budget"
              label="Budget"
              unit={publicCost.unit}
              value={budget.value}
              onChange={budget.onChange}
              answer={answers?.bestUnderBudget}
              none="No design tried fits this budget."
            />
            <FrontierQuestion
              study={study}
              frontier={frontier}
              title="The cheapest for an uptake"
              label={`${uptake.label}, at ${uptake.better === "LESS" ? "most" : "least"}`}
              unit={uptake.unit}
              value={wanted.value}
              onChange={wanted.onChange}
              answer={answers?.cheapestForUptake}
              none="No design tried brings this much."
            />
          </Columns>
          <FrontierTable study={study} frontier={frontier} />
        </>
      )}
      <Points study={study} parameters={levers} metrics={[]} />
    </>
  );
}

export function FrontierView({ study }: { study: Study }): ReactNode {
  const query = useFindings(study, FrontierQuery, { id: study.id });
  return (
    <Loaded query={query}>
      {({ study: { frontier } }) => frontier && <Findings study={study} frontier={frontier} />}
    </Loaded>
  );
}
