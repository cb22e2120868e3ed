import {
  formatParameter,
  INVESTORS,
  type InvestorRow,
  type Issue,
  isAllowed,
  isSameJson,
  isWithin,
  type Json,
  type Parameter,
  rowName,
  writeNumber,
} from "@hedgerow/parameters";
import { Copy, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import { IconButton } from "@/kit/ui/button";
import { FieldError, Input, Select } from "@/kit/ui/inputs";
import { NumberInput } from "../controls";
import styles from "./population.module.css";
import { type Column, withSetting } from "./rows";

interface Labelling {
  disabled: boolean;
  "aria-label": string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

interface SettingProps extends Labelling {
  parameter: Parameter | undefined;
  /** Undefined where the row keeps the scenario's value. */
  value: Json | undefined;
  onChange: (value: Json | undefined) => void;
}

function optionsOf({ schema }: Parameter): [Json, string][] | undefined {
  if (schema.control === "flag") return [true, false].map((value) => [value, value ? "Yes" : "No"]);
  if (schema.control === "choice")
    return schema.enum.map((value, at) => [value, schema.enumLabels[at] ?? value]);
  return undefined;
}

function SettingInput({ parameter, value, onChange, ...labelling }: SettingProps): ReactNode {
  if (parameter?.schema.control === "number") {
    const { schema, value: usual } = parameter;
    const shown =
      value !== null && typeof usual === "number" ? writeNumber(usual, schema.unit) : schema.nullLabel;
    return (
      <NumberInput
        {...labelling}
        unit={schema.unit}
        nullLabel={shown ?? ""}
        allows={(read) => isAllowed(schema, read)}
        value={value ?? null}
        onChange={(read) => onChange(read ?? undefined)}
      />
    );
  }
  const known = parameter && optionsOf(parameter);
  if (!known) {
    // A list or a group comes from a file, and has no control that fits a cell.
    if (value === undefined) return null;
    return <small>{parameter ? formatParameter(parameter.schema, value) : JSON.stringify(value)}</small>;
  }
  const isKnown = value === undefined || known.some(([option]) => option === value);
  const options: [Json, string][] = isKnown ? known : [...known, [value, String(value)]];
  return (
    <Select
      {...labelling}
      value={options.findIndex(([option]) => option === value)}
      onChange={({ target }) => onChange(options[Number(target.value)]?.[0])}
    >
      <option value={-1}>As the scenario</option>
      {options.map(([option, label], at) => (
        <option key={String(option)} value={at}>
          {label}
        </option>
      ))}
    </Select>
  );
}

const OWN_LABELS = { name: "Name", group: "Group", count: "Count" };

export const labelOf = (column: Column): string =>
  "own" in column ? OWN_LABELS[column.own] : (column.parameter?.label ?? column.path);

function valueIn(row: InvestorRow, column: Column): Json | undefined {
  return "own" in column ? row[column.own] : row.changes.find(({ path }) => path === column.path)?.value;
}

interface RowProps {
  row: InvestorRow;
  index: number;
  columns: Column[];
  /** The row that it is marked against. Null for one that is new. */
  before: InvestorRow | null;
  /** Those at this row or below it. */
  issues: Issue[];
  /** The id of the list of groups to suggest. */
  groups: string;
  /** Missing in a form that is for reading. */
  edit?: { set: (row: InvestorRow) => void; copy?: () => void; remove: () => void };
}

export function InvestorTableRow({ row, index, columns, before, issues, groups, edit }: RowProps): ReactNode {
  const id = useId();
  const name = rowName(row, index);
  const rowPath = `${INVESTORS}.${index}`;
  const pathOf = (column: Column): string =>
    "own" in column
      ? `${rowPath}.${column.own}`
      : `${rowPath}.changes.${row.changes.findIndex(({ path }) => path === column.path)}`;

  function control(column: Column): ReactNode {
    const labelling: Labelling = {
      disabled: !edit,
      "aria-label": `${labelOf(column)}, row ${index + 1}`,
      "aria-invalid": issues.some(({ path }) => isWithin(path, pathOf(column))),
      "aria-describedby": id,
    };
    if ("path" in column)
      return (
        <SettingInput
          {...labelling}
          parameter={column.parameter}
          value={valueIn(row, column)}
          onChange={(value) => edit?.set(withSetting(row, column.path, value))}
        />
      );
    const set = (value: Json): void => edit?.set({ ...row, [column.own]: value });
    if (column.own === "count")
      return <NumberInput {...labelling} unit="" value={row.count} onChange={set} />;
    return (
      <Input
        {...labelling}
        autoComplete="off"
        list={column.own === "group" ? groups : undefined}
        value={row[column.own]}
        onChange={({ target }) => set(target.value)}
      />
    );
  }

  return (
    <>
      <tr data-path={rowPath} data-row={index}>
        {columns.map((column, at) => (
          <td
            key={"own" in column ? column.own : `.${column.path}`}
            className={styles.cell}
            data-column={at}
            data-path={"own" in column ? pathOf(column) : `${pathOf(column)}.value`}
            data-changed={!before || !isSameJson(valueIn(before, column), valueIn(row, column))}
          >
            {control(column)}
          </td>
        ))}
        {edit && (
          <td className={styles.actions}>
            <IconButton label={`Copy ${name}`} disabled={!edit.copy} onClick={edit.copy}>
              <Copy />
            </IconButton>
            <IconButton label={`Remove ${name}`} onClick={edit.remove}>
              <X />
            </IconButton>
          </td>
        )}
      </tr>
      {issues.length > 0 && (
        <tr>
          <td colSpan={columns.length + 1}>
            <FieldError id={id}>{issues.map(({ message }) => message).join(" ")}</FieldError>
          </td>
        </tr>
      )}
    </>
  );
}
