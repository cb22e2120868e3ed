import {
  activeChildren,
  childParameter,
  formatBriefly,
  formatQuantity,
  formatTick,
  type InvestorRow,
  type Issue,
  type Json,
  MOST_ISSUES,
  type Parameter,
  type ParameterSchema,
  readNumber,
  rootParameter,
  shownNumber,
} from "@hedgerow/parameters";
import { useMemo } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useDebounced } from "@/kit/ui/use-debounced";

const CheckQuery = graphql(`
  query CheckParameters($model: String!, $modelVersion: Int, $parameters: JSON) {
    checkParameters(input: { model: $model, modelVersion: $modelVersion, parameters: $parameters }) { estimatedSeconds issues { path message } }
  }
`);

/** The numbers whose text cannot be read. Such values must not be sent. */
export function unreadableNumbers(parameter: Parameter): Issue[] {
  const { path, schema, value } = parameter;
  if (schema.control === "list" && schema.format === "investors")
    return (value as unknown as InvestorRow[])
      .flatMap((row, index) => {
        const holdsText =
          typeof row.count === "string" || row.changes.some((change) => typeof change.value === "string");
        const item = holdsText && childParameter(parameter, String(index));
        return item ? unreadableNumbers(item) : [];
      })
      .slice(0, MOST_ISSUES);
  if (schema.control !== "number") return activeChildren(parameter).flatMap(unreadableNumbers);
  if (typeof value !== "string") return [];
  const { title, unit, minimum = 0, maximum } = shownNumber(schema).schema;
  const most = Number.isFinite(maximum) ? ` and at most ${formatQuantity(maximum, unit, formatBriefly)}` : "";
  // Text that can be read was kept only because no stored value has that meaning.
  const message =
    readNumber(value, unit, () => true).problem ??
    `${title} must be at least ${formatQuantity(minimum, unit, formatTick)}${most}.`;
  return [{ path, message }];
}

/** Call it before saving. The form already shows each such number at its field. */
export function refuseUnreadable(schema: ParameterSchema, values: Json): void {
  if (unreadableNumbers(rootParameter(schema, values)).length > 0)
    throw new Error("Nothing was saved. Correct the marked numbers first.");
}

/** Validates values whenever the typing pauses. */
export function useParameterCheck(
  model: { id: string; number: number | null },
  schema: ParameterSchema,
  values: Json,
): { issues: Issue[]; estimatedSeconds?: number } {
  const parameters = useDebounced(values);
  const unreadable = useMemo(
    () => unreadableNumbers(rootParameter(schema, parameters)),
    [schema, parameters],
  );
  const { data } = useLiveQuery(CheckQuery, { model: model.id, modelVersion: model.number, parameters }, [], {
    pause: unreadable.length > 0,
    keepPrevious: true,
  });
  if (unreadable.length > 0) return { issues: unreadable };
  return {
    issues: data?.checkParameters.issues ?? [],
    estimatedSeconds: data?.checkParameters.estimatedSeconds ?? undefined,
  };
}
