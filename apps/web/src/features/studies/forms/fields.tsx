import { formatParameter, type Issue, isWithin, type Json, withUnit } from "@hedgerow/parameters";
import { X } from "lucide-react";
import { createContext, type ReactNode, useContext } from "react";
import { NumberInput } from "@/kit/parameters/controls";
import { IconButton } from "@/kit/ui/button";
import { Field, FieldError } from "@/kit/ui/inputs";
import { Muted, Row } from "@/kit/ui/layout";
import styles from "../studies.module.css";
import type { Variable } from "./ground";

export const IssuesContext = createContext<Issue[]>([]);

/** What is wrong at or below a path of the request, less what the fields at `except` show. */
export function useIssue(at: string, except: string[] = []): string | undefined {
  const issues = useContext(IssuesContext).filter(
    ({ path }) => isWithin(path, at) && !except.some((part) => isWithin(path, `${at}.${part}`)),
  );
  return [...new Set(issues.map(({ message }) => message))].join(" ") || undefined;
}

export function IssueAt({ at, except }: { at: string; except?: string[] }): ReactNode {
  return <FieldError>{useIssue(at, except)}</FieldError>;
}

interface NumberFieldProps {
  /** Its path in the request. */
  at: string;
  label: string;
  unit?: string;
  help?: string;
  /** Lets it be left empty, and says what that means. */
  empty?: string;
  value: Json;
  onChange: (value: Json) => void;
}

export function NumberField({
  at,
  label,
  unit = "",
  help,
  empty,
  value,
  onChange,
}: NumberFieldProps): ReactNode {
  return (
    <Field label={withUnit(label, unit)} help={help} error={useIssue(at)}>
      <NumberInput unit={unit} nullLabel={empty} value={value} onChange={onChange} />
    </Field>
  );
}

interface VariableBoxProps {
  variable: Variable;
  actions?: ReactNode;
  onRemove?: () => void;
  children: ReactNode;
}

/** The fields that say how one parameter is varied. */
export function VariableBox({
  variable: { label, schema, value },
  actions,
  onRemove,
  children,
}: VariableBoxProps): ReactNode {
  return (
    <fieldset className={styles.parameter} aria-label={label}>
      <Row>
        <div className={styles.parameterName}>
          <strong>{label}</strong>
          <Muted small>
            Now {formatParameter(schema, value)}. {schema.description}
          </Muted>
        </div>
        {actions}
        {onRemove && (
          <IconButton label={`Remove “${label}”`} onClick={onRemove}>
            <X />
          </IconButton>
        )}
      </Row>
      {children}
    </fieldset>
  );
}
