import {
  CURRENCIES,
  currencyName,
  displayUnit,
  formatExact,
  formatQuantity,
  isAllowed,
  type Json,
  type NumberSchema,
  readNumber,
  type ScalarSchema,
  writeNumber,
} from "@hedgerow/parameters";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/kit/ui/button";
import { Check, Input, Select, Slider } from "@/kit/ui/inputs";
import { Row } from "@/kit/ui/layout";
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
  /** Settles a number that can be read in two ways, if it allows only one. */
  allows?: (value: number) => boolean;
}

export function NumberInput({
  unit,
  value,
  onChange,
  nullLabel,
  allows,
  ...labelling
}: NumberInputProps): ReactNode {
  // "1." and "1,50" stay as typed for as long as they mean the value.
  const [typed, setTyped] = useState<{ text: string; value: Json }>();
  const written = typeof value === "number" ? writeNumber(value, unit) : String(value ?? "");
  const readings = typeof value === "string" ? readNumber(value, unit, allows).readings : undefined;
  return (
    <div className={styles.typed}>
      <Input
        {...labelling}
        inputMode="decimal"
        autoComplete="off"
        placeholder={nullLabel}
        value={typed?.value === value ? typed.text : written}
        onBlur={() => setTyped(undefined)}
        onChange={({ target: { value: text } }) => {
          const isEmpty = nullLabel !== undefined && text.trim() === "";
          const read = isEmpty ? null : (readNumber(text, unit, allows).value ?? text);
          setTyped({ text, value: read });
          onChange(read);
        }}
      />
      {readings && (
        <Row gap={1}>
          {readings.map((reading) => (
            <Button
              key={reading}
              small
              aria-label={`I mean ${writeNumber(reading, unit)}`}
              onClick={() => onChange(reading)}
            >
              {writeNumber(reading, unit)}
            </Button>
          ))}
        </Row>
      )}
    </div>
  );
}

export function CurrencySelect(props: ComponentProps<typeof Select>): ReactNode {
  return (
    <Select {...props}>
      {props.value === "" && <option value="">Choose a currency</option>}
      {CURRENCIES.map((code) => (
        <option key={code} value={code}>
          {code}: {currencyName(code)}
        </option>
      ))}
    </Select>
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
          allows={(read) => isAllowed(schema, read)}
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
      if (schema.format === "currency")
        return (
          <CurrencySelect
            {...labelling}
            value={String(value)}
            onChange={(event) => onChange(event.target.value)}
          />
        );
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

const LONGEST_SHORT_NUMBER = 13;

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
  const { unit, nullLabel, lever, minimum, maximum } = schema;
  // A written lever with both bounds has no other range.
  const bounds: [number, number] | undefined =
    minimum !== undefined && maximum !== undefined && minimum < maximum ? [minimum, maximum] : undefined;
  const explore = schema.explore ?? (lever ? bounds : undefined);
  const digits = typeof value === "number" ? writeNumber(value, unit).length : 0;
  return (
    <div className={styles.number} data-long={digits > LONGEST_SHORT_NUMBER}>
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
