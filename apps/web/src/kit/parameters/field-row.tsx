import {
  changesBetween,
  formatExact,
  formatParameter,
  formatQuantity,
  isScalar,
  isWithin,
  type Json,
  leversOf,
  type Parameter,
  type ScalarSchema,
  scalingOf,
  withoutNoise,
  withValue,
} from "@hedgerow/parameters";
import { RotateCcw } from "lucide-react";
import { type ReactNode, useId } from "react";
import { IconButton } from "@/kit/ui/button";
import { Badge } from "@/kit/ui/feedback";
import { FieldError } from "@/kit/ui/inputs";
import { Fold, Muted } from "@/kit/ui/layout";
import { NumberControl, ScalarInput } from "./controls";
import styles from "./form.module.css";
import { fieldState, useForm } from "./form-state";
import { SetAgain } from "./population/set-again";
import { SpreadThis } from "./population/spread-this";
import { asShown, asStored } from "./shown";

/** Undefined in a form that is for reading. */
export function useSetter(): ((path: string, value: Json) => void) | undefined {
  const { values, onChange } = useForm();
  return onChange && ((path, value) => onChange(withValue(values, path, value)));
}

/** Says what the model makes of a number that another field multiplies. */
function Scaling({ parameter }: { parameter: Parameter }): ReactNode {
  const scaling = scalingOf(useForm().values, parameter);
  if (!scaling || scaling.factor === 1) return null;
  return (
    <p className={styles.scaling}>
      Times the multiplier of {formatExact(withoutNoise(scaling.factor))}, the model uses{" "}
      <strong>{formatQuantity(scaling.product, asShown(parameter).unit)}</strong>.
    </p>
  );
}

interface FieldRowProps {
  parameter: Parameter;
  /** The id of the control that the label names. */
  id?: string;
  control?: ReactNode;
  /** What needs the whole width, such as a table. */
  children?: ReactNode;
}

/** A parameter's label, help, reference value and error, around its control. */
export function FieldRow({ parameter, id, control, children }: FieldRowProps): ReactNode {
  const form = useForm();
  const set = useSetter();
  const { path, value = null } = parameter;
  const { label, schema } = asShown(parameter);
  const { differsFrom, error } = fieldState(form, parameter);
  // A difference in one of its parts is marked at that part.
  const changed =
    differsFrom !== undefined &&
    (isScalar(schema) ||
      schema.control === "list" ||
      changesBetween(schema, differsFrom, value)[0]?.path === "");
  return (
    <div className={styles.field} data-changed={changed} data-path={path}>
      <div>
        <div className={styles.heading}>
          {id ? (
            <label className={styles.label} htmlFor={id}>
              {schema.title}
            </label>
          ) : (
            <span className={styles.label}>{schema.title}</span>
          )}
          {form.fieldSlot?.({ ...parameter, label })}
          <SpreadThis parameter={parameter} />
        </div>
        <div id={id && `${id}-help`}>
          <Muted small>
            {schema.description}
            {schema.control === "number" && schema.nullLabel && ` Left empty: ${schema.nullLabel}.`}
          </Muted>
        </div>
      </div>
      <div className={styles.controls}>
        {control}
        <Scaling parameter={parameter} />
        <SetAgain path={path} />
        {changed && (
          <div className={styles.reference}>
            {form.reference?.label}:{" "}
            {formatParameter(schema, asShown({ ...parameter, value: differsFrom }).value)}
            {set && (
              <IconButton label={`Reset ${label}`} onClick={() => set(path, differsFrom)}>
                <RotateCcw />
              </IconButton>
            )}
          </div>
        )}
        <FieldError id={id && `${id}-error`}>{error}</FieldError>
      </div>
      {children && <div className={styles.wide}>{children}</div>}
    </div>
  );
}

export function ScalarField({ parameter }: { parameter: Parameter<ScalarSchema> }): ReactNode {
  const id = useId();
  const set = useSetter();
  const { path, label, schema, value = null } = asShown(parameter);
  const shared = {
    id,
    value,
    onChange: (changed: Json) => set?.(path, asStored(parameter.schema, changed)),
    disabled: !set,
    "aria-label": label,
    "aria-invalid": fieldState(useForm(), parameter).error !== undefined,
    "aria-describedby": `${id}-unit ${id}-help ${id}-error`,
  };
  const control =
    schema.control === "number" ? (
      <NumberControl {...shared} schema={schema} label={label} />
    ) : (
      <ScalarInput {...shared} schema={schema} />
    );
  return <FieldRow parameter={parameter} id={id} control={control} />;
}

interface FormFoldProps {
  title: string;
  holds: Parameter[];
  startsOpen?: boolean;
  children: ReactNode;
}

/** A fold that says when it hides a change, and opens for an issue. */
export function FormFold({ holds, ...fold }: FormFoldProps): ReactNode {
  const form = useForm();
  // Levers are shown above, with their own marks.
  const levers = holds.flatMap(leversOf);
  const isHere = (path: string): boolean => !levers.some((lever) => isWithin(path, lever.path));
  const states = holds.map((parameter) => ({ parameter, ...fieldState(form, parameter) }));
  const faulty = states.some(({ issues }) => issues.some(({ path }) => isHere(path)));
  const changed = states.some(
    ({ parameter: { path, schema, value = null }, differsFrom }) =>
      differsFrom !== undefined &&
      changesBetween(schema, differsFrom, value).some((change) => isHere(`${path}.${change.path}`)),
  );
  const aside = faulty ? (
    <Badge tone="error">Needs attention</Badge>
  ) : (
    changed && <Badge tone="good">Changed</Badge>
  );
  return <Fold {...fold} aside={aside} reveal={faulty} />;
}
