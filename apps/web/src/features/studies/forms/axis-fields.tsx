import { formatParameter, withUnit } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ParameterPicker } from "@/kit/parameters/parameter-picker";
import { Segments } from "@/kit/ui/button";
import { Check, Field, Input } from "@/kit/ui/inputs";
import { Row, Stack } from "@/kit/ui/layout";
import styles from "../studies.module.css";
import { type AxisDraft, listEnds, usualAxis } from "./axis-draft";
import { IssueAt, NumberField, useIssue, VariableBox } from "./fields";
import { type Ground, isNumber, optionsOf, type Variable, withVariables } from "./ground";

const WAYS = [
  { value: "range", label: "Range" },
  { value: "list", label: "List" },
];

interface AxisProps {
  at: string;
  axis: AxisDraft;
  variable: Variable;
  onChange: (edit: Partial<AxisDraft>) => void;
  onRemove: () => void;
}

function AxisBox({ at, axis, variable, onChange, onRemove }: AxisProps): ReactNode {
  const listIssue = useIssue(`${at}.values`);
  if (!isNumber(variable)) {
    const options = optionsOf(variable.schema);
    return (
      <VariableBox variable={variable} onRemove={onRemove}>
        <Row gap={4}>
          {options.map((option) => (
            <Check
              key={String(option)}
              label={formatParameter(variable.schema, option)}
              checked={axis.ticked.includes(option)}
              onChange={({ target }) =>
                onChange({
                  ticked: options.filter((other) =>
                    other === option ? target.checked : axis.ticked.includes(other),
                  ),
                })
              }
            />
          ))}
        </Row>
        <IssueAt at={at} />
      </VariableBox>
    );
  }
  const { unit } = variable.schema;
  const way = (
    <Segments
      label="How the values are given"
      value={axis.listed === undefined ? "range" : "list"}
      options={WAYS}
      onChange={(next) =>
        onChange({ listed: next === "list" ? (axis.listed ?? listEnds(axis, unit)) : undefined })
      }
    />
  );
  return (
    <VariableBox variable={variable} actions={way} onRemove={onRemove}>
      {axis.listed === undefined ? (
        <div className={styles.numbers}>
          <NumberField
            at={`${at}.from`}
            label="From"
            unit={unit}
            value={axis.from}
            onChange={(from) => onChange({ from })}
          />
          <NumberField
            at={`${at}.to`}
            label="To"
            unit={unit}
            value={axis.to}
            onChange={(to) => onChange({ to })}
          />
          <NumberField
            at={`${at}.steps`}
            label="Number of values"
            value={axis.steps}
            onChange={(steps) => onChange({ steps })}
          />
        </div>
      ) : (
        <Field label={withUnit("Values", unit)} help="Part them with semicolons." error={listIssue}>
          <Input value={axis.listed} onChange={(event) => onChange({ listed: event.target.value })} />
        </Field>
      )}
      <IssueAt at={at} except={["from", "to", "steps", "values"]} />
    </VariableBox>
  );
}

interface AxesProps {
  at: string;
  ground: Ground;
  axes: AxisDraft[];
  onChange: (axes: AxisDraft[]) => void;
}

/** The parameters of a grid, each with its values. */
export function AxesFields({ at, ground, axes, onChange }: AxesProps): ReactNode {
  const shown = withVariables(ground, axes);
  return (
    <Stack>
      {shown.map(({ entry, variable }, index) => (
        <AxisBox
          key={entry.path}
          at={`${at}.${index}`}
          axis={entry}
          variable={variable}
          onChange={(edit) => onChange(axes.map((axis) => (axis === entry ? { ...axis, ...edit } : axis)))}
          onRemove={() => onChange(axes.filter((axis) => axis !== entry))}
        />
      ))}
      <IssueAt at={at} except={[...shown.keys()].map(String)} />
      <Row>
        <ParameterPicker
          label="Add a parameter"
          parameters={ground.variables.filter(({ path }) => !axes.some((axis) => axis.path === path))}
          onPick={(variable) => onChange([...axes, usualAxis(ground, variable)])}
        />
      </Row>
    </Stack>
  );
}
