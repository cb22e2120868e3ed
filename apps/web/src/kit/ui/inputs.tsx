import { Slider as RadixSlider } from "radix-ui";
import { type ComponentProps, cloneElement, type ReactElement, type ReactNode, useId } from "react";
import styles from "./inputs.module.css";

export function Input(props: ComponentProps<"input">): ReactNode {
  return <input className={styles.input} {...props} />;
}

export function TextArea(props: ComponentProps<"textarea">): ReactNode {
  return <textarea className={styles.input} rows={3} {...props} />;
}

export function Select(props: ComponentProps<"select">): ReactNode {
  return <select className={styles.input} {...props} />;
}

/** A checkbox, or with `type="radio"` a radio button, and its label. */
export function Check({ label, ...rest }: ComponentProps<"input"> & { label: ReactNode }): ReactNode {
  return (
    <label className={styles.check}>
      <input type="checkbox" {...rest} />
      {label}
    </label>
  );
}

export function FieldError({ id, children }: { id?: string; children?: string }): ReactNode {
  return children ? (
    <p id={id} className={styles.error} role="alert">
      {children}
    </p>
  ) : null;
}

interface FieldProps {
  label: string;
  help?: string;
  error?: string;
  /** One control, which is given its id and its description. */
  children: ReactElement<ComponentProps<"input">>;
}

export function Field({ label, help, error, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label className={styles.label} htmlFor={id}>
        {label}
      </label>
      {cloneElement(children, {
        id,
        "aria-invalid": Boolean(error),
        "aria-describedby": `${id}-help ${id}-error`,
      })}
      {help && (
        <p id={`${id}-help`} className={styles.help}>
          {help}
        </p>
      )}
      <FieldError id={`${id}-error`}>{error}</FieldError>
    </div>
  );
}

interface SliderProps {
  label: string;
  value: number;
  valueText: string;
  min: number;
  max: number;
  step: number;
  onChange: (value: number) => void;
}

/** ARIA's numbers may not have an exponent, as in 5e-7. */
const IN_FULL = new Intl.NumberFormat("en", { useGrouping: false, maximumSignificantDigits: 15 });
const inFull = (value: number): number => IN_FULL.format(value) as unknown as number;

export function Slider({ label, value, valueText, onChange, ...range }: SliderProps): ReactNode {
  const shown = Math.min(range.max, Math.max(range.min, value));
  return (
    <RadixSlider.Root
      className={styles.slider}
      {...range}
      value={[shown]}
      onValueChange={([moved = value]) => onChange(moved)}
    >
      <RadixSlider.Track className={styles.track}>
        <RadixSlider.Range className={styles.range} />
      </RadixSlider.Track>
      <RadixSlider.Thumb
        className={styles.thumb}
        aria-label={label}
        aria-valuetext={valueText}
        aria-valuemin={inFull(range.min)}
        aria-valuemax={inFull(range.max)}
        aria-valuenow={inFull(shown)}
      />
    </RadixSlider.Root>
  );
}
