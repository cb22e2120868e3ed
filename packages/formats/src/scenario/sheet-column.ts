import { isObject, type Json, type ParameterChange } from "@hedgerow/solver";
import type { Cell } from "../cells/grid";
import { FileError } from "../file-error";

/** A filled cell of a column. */
export interface Setting {
  steps: string[];
  cell: Cell;
  value: Json;
  /** Present where the cell starts a new list, which the rows for its items fill. */
  length?: number;
}

function place(container: Json, [step = "", ...rest]: string[], setting: Setting): void {
  const isBeyond = Array.isArray(container) && Number(step) >= container.length;
  if (isBeyond || !(Array.isArray(container) || isObject(container))) {
    const why = isBeyond
      ? `its list has only ${container.length} items, counted from 0`
      : "another row switches its group off";
    throw new FileError("parameter", setting.cell, `${setting.steps.join(".")} has a value, but ${why}.`);
  }
  const parts = container as Record<string, Json | undefined>;
  if (rest.length === 0) parts[step] = setting.value;
  else {
    if (parts[step] === undefined) parts[step] = /^\d+$/.test(rest[0] ?? "") ? [] : {};
    place(parts[step], rest, setting);
  }
}

/** The changes that a column makes, whatever the order of its rows. */
export function changesOf(settings: Setting[]): ParameterChange[] {
  // Lists, groups and kinds go first, from the outside in, since they reset what lies below them.
  const rank = ({ steps, value }: Setting): number =>
    steps.at(-1) === "kind"
      ? steps.length - 0.5
      : typeof value === "object" && value !== null
        ? steps.length
        : Number.MAX_SAFE_INTEGER;
  const wholes = new Map(
    settings
      .filter(({ length, value }) => length !== undefined || value === null)
      .map((setting) => [setting.steps.join("."), setting]),
  );
  const changes: ParameterChange[] = [];
  for (const setting of settings.toSorted((a, b) => rank(a) - rank(b))) {
    const { steps, value } = setting;
    const holder = steps
      .slice(1)
      .map((_, depth) => wholes.get(steps.slice(0, depth + 1).join(".")))
      .find(Boolean);
    if (holder) place(holder.value, steps.slice(holder.steps.length), setting);
    else changes.push({ path: steps.join("."), value });
  }
  for (const { steps, cell, value, length } of wholes.values()) {
    const missing = Array.isArray(value) ? [...value.keys()].findIndex((index) => !(index in value)) : -1;
    if (missing < 0) continue;
    throw new FileError(
      "parameter",
      cell,
      `The list has ${length} items, but this column gives nothing for ${steps.join(".")}.${missing}.`,
    );
  }
  return changes;
}
