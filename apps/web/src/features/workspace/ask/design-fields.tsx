import {
  applyKnownChanges,
  changesBetween,
  isWithin,
  type Json,
  leversOf,
  nameChanges,
  type Parameter,
  type ParameterChange,
  type ParameterSchema,
  rootParameter,
} from "@hedgerow/parameters";
import { type ReactNode, useMemo } from "react";
import { DesignName } from "@/kit/charts/swatch";
import { Fields } from "@/kit/parameters/parameter-field";
import { ParameterFields } from "@/kit/parameters/parameter-form";
import { useParameterCheck } from "@/kit/parameters/use-check";
import { Field, Input, Select } from "@/kit/ui/inputs";
import { Stack } from "@/kit/ui/layout";

/** A design that is not saved yet. */
export interface Sketch {
  /** Empty until the user types one. */
  name: string;
  changes: ParameterChange[];
  /** The paths on show, moved or not. */
  levers: string[];
}

interface DesignProps {
  title: string;
  colour: number;
  model: { id: string; number: number | null };
  schema: ParameterSchema;
  baseline: Json;
  sketch: Sketch;
  onChange: (sketch: Sketch) => void;
}

export function DesignFields({
  title,
  colour,
  model,
  schema,
  baseline,
  sketch,
  onChange,
}: DesignProps): ReactNode {
  const { changes } = sketch;
  const values = useMemo(() => applyKnownChanges(schema, baseline, changes), [schema, baseline, changes]);
  const { issues } = useParameterCheck(model, schema, values);
  const levers = leversOf(rootParameter(schema, values));
  const isShown = (lever: Parameter): boolean => sketch.levers.some((path) => isWithin(path, lever.path));
  const others = levers.filter((lever) => !isShown(lever));
  return (
    <section aria-label={title}>
      <Stack gap={3}>
        <h3>
          <DesignName colour={colour}>{title}</DesignName>
        </h3>
        <ParameterFields
          values={values}
          issues={issues}
          reference={{ label: "Baseline", values: baseline }}
          onChange={(changed) => onChange({ ...sketch, changes: changesBetween(schema, baseline, changed) })}
        >
          <Fields parameters={levers.filter(isShown)} />
        </ParameterFields>
        {others.length > 0 && (
          <Select
            aria-label="Add a lever"
            value=""
            onChange={(event) => onChange({ ...sketch, levers: [...sketch.levers, event.target.value] })}
          >
            <option value="">Add a lever…</option>
            {others.map(({ path, label }) => (
              <option key={path} value={path}>
                {label}
              </option>
            ))}
          </Select>
        )}
        <Field label="Name">
          <Input
            value={sketch.name}
            placeholder={nameChanges(schema, baseline, changes)}
            onChange={(event) => onChange({ ...sketch, name: event.target.value })}
          />
        </Field>
      </Stack>
    </section>
  );
}
