import {
  followedPath,
  type InvestorRow,
  type Issue,
  isSameJson,
  isWithin,
  type Json,
  type Parameter,
  valueAt,
} from "@hedgerow/parameters";
import { createContext, type ReactNode, useContext } from "react";

export interface FormOptions {
  values: Json;
  /** Without it, the form is for reading. */
  onChange?: (values: Json) => void;
  /** What differs from these values is marked, and can be reset. `label` is "Baseline", say. */
  reference?: { label: string; values: Json };
  issues?: Issue[];
  /** Rendered beside each field's label, for notes and comments. A list's cells ask for it `compact`. */
  fieldSlot?: (parameter: Parameter, compact?: boolean) => ReactNode;
  /** Rendered under the table of investors, for its files. `setRows` is missing in a form that is for reading. */
  tableTools?: (rows: InvestorRow[], setRows?: (rows: InvestorRow[]) => void) => ReactNode;
  /** Set by a form that shows the population, whose numbers can therefore be spread. */
  withPopulation?: boolean;
}

export const FormContext = createContext<FormOptions>({ values: null });

export interface FieldState {
  /** The reference's value, if this one differs from it. */
  differsFrom?: Json;
  /** What is wrong with this very parameter. */
  error?: string;
  /** The issues at it or below it. */
  issues: Issue[];
}

export function fieldState(
  { values, reference, issues = [] }: FormOptions,
  { path, value }: Parameter,
): FieldState {
  const referencePath = reference && followedPath(values, reference.values, path);
  const original = reference && referencePath ? valueAt(reference.values, referencePath) : undefined;
  return {
    differsFrom: isSameJson(original, value) ? undefined : original,
    error:
      issues
        .filter((issue) => issue.path === path)
        .map(({ message }) => message)
        .join(" ") || undefined,
    issues: issues.filter((issue) => isWithin(issue.path, path)),
  };
}

export function useForm(): FormOptions {
  return useContext(FormContext);
}
