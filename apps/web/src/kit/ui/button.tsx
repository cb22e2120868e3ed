import type { ComponentProps, ReactNode } from "react";
import styles from "./button.module.css";
import { Link } from "./link";
import { Tooltip } from "./popover";

export interface Look {
  tone?: "primary" | "quiet" | "danger";
  small?: boolean;
}

export function Button({
  tone,
  small,
  busy,
  disabled,
  ...rest
}: ComponentProps<"button"> & Look & { busy?: boolean }): ReactNode {
  return (
    <button
      type="button"
      className={styles.button}
      data-tone={tone}
      data-small={small}
      aria-busy={busy}
      disabled={disabled || busy}
      {...rest}
    />
  );
}

export function ButtonLink({ tone, small, ...rest }: ComponentProps<typeof Link> & Look): ReactNode {
  return <Link className={styles.button} data-tone={tone} data-small={small} {...rest} />;
}

export function IconButton({ label, ...rest }: ComponentProps<"button"> & { label: string }): ReactNode {
  return (
    <Tooltip text={label}>
      <button type="button" className={styles.icon} aria-label={label} {...rest} />
    </Tooltip>
  );
}

interface SegmentsProps<Value> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange: (value: Value) => void;
}

/** A choice between a few views. */
export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentsProps<Value>): ReactNode {
  return (
    <fieldset className={styles.segments} aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          className={styles.segment}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}
