import type { ModelDefinition, ParameterDefinition, PlanDefinition } from "@hedgerow/language";
import { defaultInWords, rangeInWords, Wording } from "@hedgerow/language/prose";
import type { ReactNode } from "react";
import { Table } from "@/kit/ui/table";

const SENSES = { "<=": "is at most", ">=": "is at least", "==": "equals" };

export function ParameterTable({
  label,
  parameters,
}: {
  label: string;
  parameters: ParameterDefinition[];
}): ReactNode {
  return (
    <Table label={label} stacked>
      <thead>
        <tr>
          <th style={{ width: "40%" }}>Parameter</th>
          <th style={{ width: "25%" }}>Default</th>
          <th>Allowed</th>
        </tr>
      </thead>
      <tbody>
        {parameters.map((parameter) => (
          <tr key={parameter.name}>
            <th scope="row">
              {parameter.label}
              {parameter.help && <small>{parameter.help}</small>}
            </th>
            <td data-label="Default">{defaultInWords(parameter)}</td>
            <td data-label="Allowed">{rangeInWords(parameter)}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

function Meanings({
  label,
  headings,
  rows,
}: {
  label: string;
  headings: string[];
  rows: { name: string; words: string }[];
}): ReactNode {
  return (
    <Table label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, words }) => (
          <tr key={name}>
            <th scope="row">
              <var>{name}</var>
            </th>
            <td>{words}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function FormulaTable({ definition }: { definition: ModelDefinition }): ReactNode {
  const wording = new Wording(definition);
  const rows = definition.formulas.map(({ name, formula }) => ({
    name,
    words: `${formula.expression.type === "flag" ? "whether " : ""}${wording.of(formula)}`,
  }));
  return <Meanings label="Formulas" headings={["Name", "Stands for"]} rows={rows} />;
}

export function PlanTable({
  definition,
  plan: { label, activities, maximise, rules },
}: {
  definition: ModelDefinition;
  plan: PlanDefinition;
}): ReactNode {
  const wording = new Wording(definition);
  const rows = rules.map(({ name, left, sense, right }) => ({
    name,
    words: `${wording.of(left)} ${SENSES[sense]} ${wording.of(right)}`,
  }));
  return (
    <>
      <p>
        In each step the investor chooses <var>{activities.map(({ name }) => name).join(", ")}</var>, none
        below 0, to get the most of <var>{wording.of(maximise)}</var>.
      </p>
      {rows.length > 0 && <Meanings label={`Rules of ${label}`} headings={["Rule", "Says"]} rows={rows} />}
    </>
  );
}
