import {
  activeChildren,
  defaultOf,
  displayUnit,
  isObject,
  isScalar,
  type Json,
  type ListSchema,
  nameOf,
  type Parameter,
  type ParameterSchema,
  withUnit,
} from "@hedgerow/parameters";
import { Plus, X } from "lucide-react";
import { type ReactNode, useEffect, useId } from "react";
import { Button, IconButton } from "@/kit/ui/button";
import { FieldError } from "@/kit/ui/inputs";
import { Row } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";
import { ScalarInput } from "./controls";
import { FieldRow, FormFold, useSetter } from "./field-row";
import styles from "./form.module.css";
import { fieldState, useForm } from "./form-state";
import { SpreadThis } from "./population/spread-this";

const PAGE_SIZE = 12;
const MOST_COLUMNS = 6;

function Cell({ parameter, canSpread }: { parameter: Parameter; canSpread: boolean }): ReactNode {
  const id = useId();
  const set = useSetter();
  const form = useForm();
  const { differsFrom, error } = fieldState(form, parameter);
  const { path, label, schema, value = null } = parameter;
  if (!isScalar(schema)) return null;
  return (
    <div className={styles.cell} data-changed={differsFrom !== undefined} data-path={path}>
      <ScalarInput
        schema={schema}
        value={value}
        onChange={(changed) => set?.(path, changed)}
        disabled={!set}
        aria-label={label}
        aria-invalid={error !== undefined}
        aria-describedby={id}
      />
      <span className={styles.cellMarks}>
        {form.fieldSlot?.(parameter, true)}
        {canSpread && <SpreadThis parameter={parameter} compact />}
      </span>
      <FieldError id={id}>{error}</FieldError>
    </div>
  );
}

/** The columns of a list whose items fit a table. */
function columnsOf(item: ParameterSchema): ParameterSchema[] | undefined {
  const columns = item.control === "group" ? Object.values(item.properties) : [];
  return columns.length > 0 && columns.length <= MOST_COLUMNS && columns.every(isScalar)
    ? columns
    : undefined;
}

/** Names tell items apart, so a new item's must be free. */
function newItem(schema: ParameterSchema, items: Json[]): Json {
  const item = defaultOf(schema);
  const name = nameOf(item);
  if (name === undefined || !isObject(item)) return item;
  const taken = new Set(items.map(nameOf));
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} ${count}`;
  return { ...item, name: free };
}

interface ListFieldProps {
  parameter: Parameter<ListSchema>;
  /** Draws an item that is too large for a row. */
  renderItem: (item: Parameter) => ReactNode;
}

export function ListField({ parameter, renderItem }: ListFieldProps): ReactNode {
  const form = useForm();
  const set = useSetter();
  const { path, label, schema } = parameter;
  const items = activeChildren(parameter);
  const values = items.map((item) => item.value ?? null);
  const { shown, pager, turnTo } = usePage(items, PAGE_SIZE);
  const columns = columnsOf(schema.items);
  // A long list is data, such as the nodes of a tree.
  const canSpread = items.length <= 2 * PAGE_SIZE;

  const faultyPath = fieldState(form, parameter).issues.find((issue) => issue.path !== path)?.path;
  useEffect(() => {
    if (faultyPath) turnTo(Number.parseInt(faultyPath.slice(path.length + 1), 10) || 0);
  }, [faultyPath, path, turnTo]);

  const remove = (item: Parameter): ReactNode =>
    set &&
    items.length > schema.minItems && (
      <IconButton
        label={`Remove ${item.label}`}
        onClick={() => set(path, values.toSpliced(items.indexOf(item), 1))}
      >
        <X />
      </IconButton>
    );
  function add(): void {
    set?.(path, [...values, newItem(schema.items, values)]);
    turnTo(items.length);
  }

  return (
    <FieldRow parameter={parameter}>
      {isScalar(schema.items) && (
        <div className={styles.numbers}>
          {shown.map((item) => (
            <div key={item.path} className={styles.entry}>
              <span className={styles.unit}>
                {withUnit(`${schema.items.title} ${items.indexOf(item) + 1}`, item.unit)}
              </span>
              <Cell parameter={item} canSpread={canSpread} />
              {remove(item)}
            </div>
          ))}
        </div>
      )}
      {columns && items.length > 0 && (
        <Table label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.title} title={column.description} data-numeric={column.control === "number"}>
                  {column.title}
                  {column.control === "number" && <small>{displayUnit(column.unit)}</small>}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {shown.map((item) => (
              <tr key={item.path}>
                {activeChildren(item).map((cell) => (
                  <td key={cell.path}>
                    <Cell parameter={cell} canSpread={canSpread} />
                  </td>
                ))}
                <td>
                  {remove(item)}
                  <FieldError>{fieldState(form, item).error}</FieldError>
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {!columns && !isScalar(schema.items) && (
        <div>
          {shown.map((item) => (
            <div key={item.path} className={styles.block}>
              <FormFold title={item.label} holds={[item]}>
                {renderItem(item)}
              </FormFold>
              {remove(item)}
            </div>
          ))}
        </div>
      )}
      <Row spread>
        {set && items.length < schema.maxItems && (
          <Button small onClick={add}>
            <Plus /> Add {schema.items.title.toLowerCase()}
          </Button>
        )}
        {pager}
      </Row>
    </FieldRow>
  );
}
