import type { Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { ScalarInput } from "@/kit/parameters/controls";
import { ParameterPicker } from "@/kit/parameters/parameter-picker";
import { Field } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { MetricSelect } from "../metric-select";
import type { StudyRequest } from "../start";
import styles from "../studies.module.css";
import { IssueAt, NumberField, VariableBox } from "./fields";
import {
  type Ground,
  isNumber,
  leadingLevers,
  mainMetric,
  optionsOf,
  usualAssumptions,
  type Variable,
  withVariables,
} from "./ground";
import { calibratedEnds } from "./range-fields";
import type { Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

/** An end that is null is left to the server. */
type Range = { path: string } & Record<"low" | "high", Json>;

const ENDS = [
  { end: "low", label: "Low" },
  { end: "high", label: "High" },
] as const;

function usualEnds(ground: Ground, variable: Variable): Range {
  const { path } = variable;
  if (isNumber(variable)) return { path, low: null, high: null, ...calibratedEnds(ground, variable) };
  const options = optionsOf(variable.schema);
  return { path, low: options[0] ?? null, high: options.at(-1) ?? null };
}

/** The assumptions that a robustness study starts with, and a few levers to set beside them. */
function usualVariables(ground: Ground): Variable[] {
  const levers = leadingLevers(ground).filter(({ value }) => value !== null);
  return [...usualAssumptions(ground), ...levers.slice(0, 3)];
}

interface RangeProps {
  at: string;
  range: Range;
  variable: Variable;
  onChange: (edit: Partial<Range>) => void;
  onRemove: () => void;
}

function RangeBox({ at, range, variable, onChange, onRemove }: RangeProps): ReactNode {
  const { schema } = variable;
  const ends = ENDS.map(({ end, label }) => {
    const control = { value: range[end], onChange: (value: Json) => onChange({ [end]: value }) };
    return schema.control === "number" ? (
      <NumberField
        key={end}
        at={`${at}.${end}`}
        label={label}
        unit={schema.unit}
        empty="Automatic"
        {...control}
      />
    ) : (
      <Field key={end} label={label}>
        <ScalarInput schema={schema} {...control} />
      </Field>
    );
  });
  return (
    <VariableBox variable={variable} actions={<div className={styles.ends}>{ends}</div>} onRemove={onRemove}>
      <IssueAt at={at} except={isNumber(variable) ? ["low", "high"] : []} />
    </VariableBox>
  );
}

export function SensitivityForm({ ground }: { ground: Ground }): ReactNode {
  const { draft, edit, reset } = useStudyDraft("sensitivity", {
    metric: mainMetric(useScenario().model),
    ranges: usualVariables(ground).map((variable) => usualEnds(ground, variable)),
  });
  const { metric, ranges } = draft;
  const shown = withVariables(ground, ranges);
  function read(reader: Reader): StudyRequest {
    if (shown.length === 0) reader.refuse("parameters", "Add a parameter to move.");
    const parameters = shown.map(({ entry, variable }, index) => {
      const [low, high] = ENDS.map(({ end }) => {
        if (entry[end] === null || !isNumber(variable)) return entry[end] ?? undefined;
        return reader.number(`parameters.${index}.${end}`, entry[end], variable.schema);
      });
      return { path: entry.path, low, high };
    });
    return { kind: "sensitivity", metric, parameters };
  }
  return (
    <StudyForm
      ground={ground}
      read={read}
      fields={["parameters"]}
      points={{ qualifier: "Up to", count: shown.length && 2 * shown.length + 1 }}
      onReset={reset}
    >
      <div className={styles.fields}>
        <MetricSelect label="Result to show first" value={metric} onChange={(key) => edit({ metric: key })} />
      </div>
      <Stack gap={3}>
        <Muted>
          An automatic end lies about a fifth from the present value. A value that was fitted to a price
          history moves by two standard errors. Type your own ends where you know how uncertain a parameter
          is.
        </Muted>
        {shown.map(({ entry, variable }, index) => (
          <RangeBox
            key={entry.path}
            at={`parameters.${index}`}
            range={entry}
            variable={variable}
            onChange={(change) =>
              edit({ ranges: ranges.map((range) => (range === entry ? { ...range, ...change } : range)) })
            }
            onRemove={() => edit({ ranges: ranges.filter((range) => range !== entry) })}
          />
        ))}
        <IssueAt at="parameters" except={[...shown.keys()].map(String)} />
        <Row>
          <ParameterPicker
            label="Add a parameter"
            parameters={ground.variables.filter(({ path }) => !ranges.some((range) => range.path === path))}
            onPick={(variable) => edit({ ranges: [...ranges, usualEnds(ground, variable)] })}
          />
        </Row>
      </Stack>
    </StudyForm>
  );
}
