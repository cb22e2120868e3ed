import {
  displayUnit,
  formatExact,
  formatQuantity,
  type Json,
  type NumberSchema,
  readNumber,
  type ScalarSchema,
  writeNumber,
} from "@hedgerow/parameters";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Check, Input, Select, Slider } from "@/kit/ui/inputs";
import styles from "./form.module.css";

type Labelling = Pick<
  ComponentProps<"input">,
  "id" | "aria-label" | "aria-invalid" | "aria-describedby" | "disabled"
>;

interface NumberInputProps extends Labelling {
  unit: string;
  /** In the stored unit. Text that cannot be read is handed over as it is, so that it is kept. */
  value: Json;
  onChange: (value: number | string | null) => void;
  /** Lets it be left empty, and says what that means. */
  nullLabel?: string;
}

export function NumberInput({ unit, value, onChange, nullLabel, ...labelling }: NumberInputProps): ReactNode {
  // "1." and "1,50" stay as typed for as long as they mean the value.
  const [typed, setTyped] = useState<{ text: string; value: Json }>();
  const written = typeof value === "number" ? writeNumber(value, unit) : String(value ?? "");
  return (
    <Input
      {...labelling}
      inputMode="decimal"
      autoComplete="off"
      placeholder={nullLabel}
      value={typed?.value === value ? typed.text : written}
      onBlur={() => setTyped(undefined)}
      onChange={({ target: { value: text } }) => {
        const read =
          nullLabel !== undefined && text.trim() === "" ? null : (readNumber(text, unit).value ?? text);
        setTyped({ text, value: read });
        onChange(read);
      }}
    />
  );
}

interface ControlProps<Of> extends Labelling {
  schema: Of;
  value: Json;
  onChange: (value: Json) => void;
}

/** The bare control for one value. */
export function ScalarInput({
  schema,
  value,
  onChange,
  ...labelling
}: ControlProps<ScalarSchema>): ReactNode {
  switch (schema.control) {
    case "number":
      return (
        <NumberInput
          {...labelling}
          unit={schema.unit}
          nullLabel={schema.nullLabel}
          value={value}
          onChange={onChange}
        />
      );
    case "flag":
      return (
        <Check
          {...labelling}
          label={value ? "Yes" : "No"}
          checked={value === true}
          onChange={(event) => onChange(event.target.checked)}
        />
      );
    case "text":
      return (
        <Input
          {...labelling}
          maxLength={schema.maxLength}
          value={String(value)}
          onChange={(event) => onChange(event.target.value)}
        />
      );
    case "choice":
      return (
        <Select {...labelling} value={String(value)} onChange={(event) => onChange(event.target.value)}>
          {schema.enum.map((option, index) => (
            <option key={option} value={option}>
              {schema.enumLabels[index]}
            </option>
          ))}
        </Select>
      );
  }
}

/** A round step that gives a slider some tens of stops. */
function stepOver([low, high]: [number, number], whole: boolean): number {
  const rough = (high - low) / 40;
  const power = Number(`1e${Math.floor(Math.log10(rough))}`);
  const step = Number((power * (rough / power >= 5 ? 5 : 1)).toPrecision(1));
  return whole ? Math.max(1, step) : step;
}

/** A number with its unit and, if it has a range to explore, a slider. */
export function NumberControl({
  label,
  ...control
}: ControlProps<NumberSchema> & { label: string }): ReactNode {
  const { schema, value, onChange, disabled } = control;
  const { explore, unit, nullLabel } = schema;
  return (
    <div className={styles.number}>
      <div className={styles.slider}>
        {explore && !disabled && (
          <Slider
            label={`${label}, slider`}
            min={explore[0]}
            max={explore[1]}
            step={stepOver(explore, schema.type.includes("integer"))}
            value={typeof value === "number" ? value : explore[0]}
            valueText={
              typeof value === "number" ? formatQuantity(value, unit, formatExact) : (nullLabel ?? "not set")
            }
            onChange={(moved) => onChange(Number(moved.toPrecision(12)))}
          />
        )}
      </div>
      <ScalarInput {...control} />
      <span id={control.id && `${control.id}-unit`} className={styles.unit}>
        {displayUnit(unit)}
      </span>
    </div>
  );
}
