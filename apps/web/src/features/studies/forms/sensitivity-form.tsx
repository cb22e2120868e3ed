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
  type Variable,
  withVariables,
} from "./ground";
import type { Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

/** An end that is null is left to the server. */
type Range = { path: string } & Record<"low" | "high", Json>;

const ENDS = [
  { end: "low", label: "Low" },
  { end: "high", label: "High" },
] as const;

function usualEnds(variable: Variable): Range {
  const options = isNumber(variable) ? [] : optionsOf(variable.schema);
  return { path: variable.path, low: options[0] ?? null, high: options.at(-1) ?? null };
}

/** A few levers, and the assumptions that the model marks as worth exploring. */
function usualVariables(ground: Ground): Variable[] {
  const assumptions = ground.variables
    .filter(isNumber)
    .filter(({ schema }) => schema.explore && !schema.lever && !schema.advanced);
  return [...leadingLevers(ground).slice(0, 3), ...assumptions.slice(0, 7)].filter(
    ({ value }) => value !== null,
  );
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
    ranges: usualVariables(ground).map(usualEnds),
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
          An automatic end lies up to a fifth from the present value, or from a zero by a fifth of its usual
          range. Type your own where you know how uncertain a parameter is.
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
            onPick={(variable) => edit({ ranges: [...ranges, usualEnds(variable)] })}
          />
        </Row>
      </Stack>
    </StudyForm>
  );
}
