import { describeMeaning, type Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Badge } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import type { RangeInput } from "../start";
import styles from "../studies.module.css";
import { IssueAt, NumberField, VariableBox } from "./fields";
import { type Ground, type NumberVariable, usualRange } from "./ground";
import type { Reader } from "./reader";

const LABELS = { low: "Low", mode: "Most likely", high: "High", mean: "Mean", sd: "Standard deviation" };
type Part = keyof typeof LABELS;
type Distribution = NonNullable<RangeInput["distribution"]>;

const DISTRIBUTIONS: Record<Distribution, { label: string; parts: Part[] }> = {
  UNIFORM: { label: "Evenly", parts: ["low", "high"] },
  TRIANGULAR: { label: "With a peak", parts: ["low", "mode", "high"] },
  NORMAL: { label: "Normally", parts: ["mean", "sd"] },
  LOGNORMAL: { label: "Lognormally", parts: ["mean", "sd"] },
};

/** It holds the numbers of every distribution, so that trying another loses none. */
export type RangeDraft = { path: string; distribution: Distribution } & Record<Part, Json>;

const tidy = (value: number): number => Number(value.toPrecision(3));

/** Two standard errors either way, which holds the true value about 19 times in 20. */
export function calibratedEnds(
  { offered }: Ground,
  { path, schema }: NumberVariable,
): { low: number; high: number } | undefined {
  const { mean, sd } = offered.find((offer) => offer.path === path && offer.calibrated)?.range ?? {};
  if (typeof mean !== "number" || typeof sd !== "number") return undefined;
  const lowest =
    schema.minimum ?? (schema.exclusiveMinimum ?? 0) + (mean - (schema.exclusiveMinimum ?? 0)) / 10;
  const end = (sign: number): number => Number((mean + 2 * sign * sd).toPrecision(5));
  return { low: Math.max(lowest, end(-1)), high: Math.min(schema.maximum, end(1)) };
}

/** The range that the server offers, or else the parameter's usual one. */
export function offeredRange(ground: Ground, variable: NumberVariable): RangeDraft {
  const { path, value } = variable;
  const range = ground.offered.find((offer) => offer.path === path)?.range;
  const { from, to } = usualRange(variable);
  const { low, high } = calibratedEnds(ground, variable) ?? {
    low: range?.low ?? from,
    high: range?.high ?? to,
  };
  const centre = typeof value === "number" && value >= low && value <= high ? value : tidy((low + high) / 2);
  const sd = range?.sd ?? tidy((high - low) / 4);
  return { path, distribution: range?.distribution ?? "UNIFORM", low, high, mode: centre, mean: centre, sd };
}

export function readRange(
  reader: Reader,
  at: string,
  draft: RangeDraft,
  { schema }: NumberVariable,
): RangeInput {
  const { path, distribution } = draft;
  const aboveZero = { unit: schema.unit, exclusiveMinimum: 0 };
  const limitsOf = (part: Part) =>
    part === "sd" ? aboveZero : distribution === "LOGNORMAL" ? { ...schema, ...aboveZero } : schema;
  const before = reader.issues.length;
  const numbers: Partial<Record<Part, number>> = Object.fromEntries(
    DISTRIBUTIONS[distribution].parts.map((part) => [
      part,
      reader.number(`${at}.${part}`, draft[part], limitsOf(part)),
    ]),
  );
  const { low = -Infinity, mode = low, high = Infinity } = numbers;
  if (reader.issues.length === before) {
    if (high <= low) reader.refuse(`${at}.high`, "The range must end above its start.");
    else if (mode < low || mode > high) reader.refuse(`${at}.mode`, "It must lie between low and high.");
  }
  return { path, distribution, ...numbers };
}

interface RangeFieldsProps {
  at: string;
  range: RangeDraft;
  variable: NumberVariable;
  /** The standard error that a calibration gave it, if any. */
  standardError?: number | null;
  onChange: (edit: Partial<RangeDraft>) => void;
  onRemove: () => void;
}

export function RangeFields({
  at,
  range,
  variable,
  standardError,
  onChange,
  onRemove,
}: RangeFieldsProps): ReactNode {
  const { schema } = variable;
  const { parts } = DISTRIBUTIONS[range.distribution];
  const isFitted = parts.includes("sd") && range.sd === standardError;
  const meaningOf = (part: Part): string | undefined => {
    const value = range[part];
    return part !== "sd" && typeof value === "number" ? describeMeaning(schema, value) : undefined;
  };
  return (
    <VariableBox
      variable={variable}
      actions={isFitted && <Badge tone="good">From the calibration</Badge>}
      onRemove={onRemove}
    >
      <div className={styles.range}>
        <Field label="Drawn">
          <Select
            value={range.distribution}
            onChange={({ target }) => onChange({ distribution: target.value as Distribution })}
          >
            {Object.entries(DISTRIBUTIONS).map(([key, { label }]) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        {parts.map((part) => (
          <NumberField
            key={part}
            at={`${at}.${part}`}
            label={LABELS[part]}
            unit={schema.unit}
            help={meaningOf(part)}
            value={range[part]}
            onChange={(value) => onChange({ [part]: value })}
          />
        ))}
      </div>
      <IssueAt at={at} except={parts} />
    </VariableBox>
  );
}
