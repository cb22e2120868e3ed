import {
  countOf,
  displayUnit,
  formatExact,
  INVESTORS,
  type InvestorRow,
  isWithin,
  MOST_INVESTOR_ROWS,
  type Parameter,
  populationOf,
  targetOf,
} from "@hedgerow/parameters";
import { Plus, X } from "lucide-react";
import { type ClipboardEvent, type ReactNode, useEffect, useId, useMemo, useState } from "react";
import { Button, IconButton } from "@/kit/ui/button";
import { FieldError, Input } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { Table, usePage } from "@/kit/ui/table";
import { toast } from "@/kit/ui/toast";
import { useForm } from "../form-state";
import { ParameterPicker } from "../parameter-picker";
import { InvestorTableRow, labelOf } from "./investor-row";
import styles from "./population.module.css";
import { type Column, cellsOf, groupsOf, namer, newRow, pathsOf, withCells, withSetting } from "./rows";
import { ownParameters, usePopulation } from "./use-population";

const PAGE_SIZE = 12;
const OWN_COLUMNS: Column[] = [{ own: "name" }, { own: "group" }, { own: "count" }];

/** Finds each row's counterpart in the form's reference: by its name, or in its place if it has none. */
function useCounterparts(rows: InvestorRow[]): (index: number) => InvestorRow | null {
  const { reference } = useForm();
  const earlier = reference && populationOf(reference.values).investors;
  const byName = useMemo(() => new Map(earlier?.map((row) => [row.name, row])), [earlier]);
  return (index) => {
    const name = rows[index]?.name ?? "";
    if (!earlier) return rows[index] ?? null;
    return (earlier[index]?.name === name ? earlier[index] : name && byName.get(name)) || null;
  };
}

/** The rows of a population, a page at a time. */
export function InvestorTable({ root }: { root: Parameter }): ReactNode {
  const { issues = [], tableTools } = useForm();
  const { population, change } = usePopulation();
  const rows = population.investors;
  const groupsId = useId();
  const [search, setSearch] = useState("");
  // A column stays while its cells are empty, though nothing stored holds it.
  const [keptPaths, keepPaths] = useState<string[]>([]);
  const paths = [...new Set([...keptPaths, ...useMemo(() => pathsOf(rows), [rows])])];
  const columns = [...OWN_COLUMNS, ...paths.map((path) => ({ path, parameter: targetOf(root, { path }) }))];
  const groups = useMemo(() => groupsOf(rows), [rows]);
  const counterpartOf = useCounterparts(rows);

  // The rows that a search found stay while they are edited, even if they no longer match.
  const [found, setFound] = useState<number[]>();
  const { shown, pager, turnTo } = usePage(found ?? [...rows.keys()], PAGE_SIZE);
  function find(text: string): void {
    const words = text.trim().toLowerCase();
    const matches = ({ name, group }: InvestorRow): boolean =>
      `${name}\n${group}`.toLowerCase().includes(words);
    setSearch(text);
    setFound(words ? rows.flatMap((row, index) => (matches(row) ? index : [])) : undefined);
    turnTo(0);
  }
  function show(index: number): void {
    find("");
    turnTo(index);
  }

  const faultyRow = issues.find(({ path }) => path.startsWith(`${INVESTORS}.`))?.path.split(".")[2];
  const isFaultShown = shown.includes(Number(faultyRow));
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new fault turns the page.
  useEffect(() => {
    if (faultyRow && !isFaultShown) show(Number(faultyRow));
  }, [faultyRow]);

  function setRows(investors: InvestorRow[], kept = paths): void {
    keepPaths(kept);
    change?.({ investors });
  }
  function insert(index: number, row: InvestorRow): void {
    setRows(rows.toSpliced(index, 0, row));
    show(index);
  }
  function remove(index: number): void {
    setRows(rows.toSpliced(index, 1));
    setFound(found?.flatMap((other) => (other === index ? [] : other - Number(other > index))));
  }
  function removeColumn(path: string): void {
    const others = paths.filter((other) => other !== path);
    setRows(
      rows.map((row) => withSetting(row, path, undefined)),
      others,
    );
  }

  function paste(event: ClipboardEvent): void {
    const cell = (event.target as Element).closest<HTMLElement>("[data-column]");
    const cells = cellsOf(event.clipboardData.getData("text/plain"));
    const width = cells.reduce((widest, line) => Math.max(widest, line.length), 0);
    if (!cell || !change || (cells.length === 1 && width === 1)) return;
    event.preventDefault();
    const first = Number(cell.parentElement?.dataset.row);
    const filled = columns.slice(Number(cell.dataset.column));
    const refusal = [
      found && cells.length > 1 && "Clear the search first, since it hides rows.",
      width > filled.length &&
        `These cells fill ${width} columns, and the table has ${filled.length} from here. Add the others first.`,
      first + cells.length > MOST_INVESTOR_ROWS &&
        `A table holds up to ${formatExact(MOST_INVESTOR_ROWS)} rows.`,
    ].find(Boolean);
    if (refusal) {
      toast(`Nothing was pasted. ${refusal}`, "error");
      return;
    }
    setRows(withCells(rows, first, filled, cells));
    toast(`Pasted ${countOf(cells.length, "row")}.`);
  }

  const hasRoom = rows.length < MOST_INVESTOR_ROWS;
  const editOf = (row: InvestorRow, index: number): Parameters<typeof InvestorTableRow>[0]["edit"] =>
    change && {
      set: (edited) => setRows(rows.with(index, edited)),
      copy: hasRoom
        ? () => insert(index + 1, { ...row, name: row.name && namer(rows)(row.name.replace(/ \d+$/, ""), 2) })
        : undefined,
      remove: () => remove(index),
    };

  return (
    <div data-path={INVESTORS}>
      <Stack gap={2}>
        {(rows.length > PAGE_SIZE || search) && (
          <Row spread>
            <div className={styles.search}>
              <Input
                type="search"
                aria-label="Find investors"
                placeholder="Find a name or a group"
                value={search}
                onChange={({ target }) => find(target.value)}
              />
            </div>
            {pager}
          </Row>
        )}
        {rows.length > 0 && (
          <Table label="Investors">
            <thead>
              <tr>
                {columns.map((column) =>
                  "own" in column ? (
                    <th key={column.own} data-numeric={column.own === "count"}>
                      {labelOf(column)}
                    </th>
                  ) : (
                    <th key={`.${column.path}`} title={column.parameter?.schema.description}>
                      <div className={styles.column}>
                        <div>
                          {labelOf(column)}
                          <small>{displayUnit(column.parameter?.unit ?? "")}</small>
                        </div>
                        {change && (
                          <IconButton
                            label={`Remove the column ${labelOf(column)}`}
                            onClick={() => removeColumn(column.path)}
                          >
                            <X />
                          </IconButton>
                        )}
                      </div>
                    </th>
                  ),
                )}
                {change && <td />}
              </tr>
            </thead>
            <tbody onPaste={paste}>
              {shown.map((index) => {
                const row = rows[index];
                return (
                  row && (
                    <InvestorTableRow
                      key={index}
                      row={row}
                      index={index}
                      columns={columns}
                      before={counterpartOf(index)}
                      issues={issues.filter(({ path }) => isWithin(path, `${INVESTORS}.${index}`))}
                      groups={groupsId}
                      edit={editOf(row, index)}
                    />
                  )
                );
              })}
            </tbody>
          </Table>
        )}
        {found?.length === 0 && <Muted>No name or group has those letters.</Muted>}
        <datalist id={groupsId}>
          {groups.map((group) => (
            <option key={group} value={group} />
          ))}
        </datalist>
        <FieldError>
          {issues.flatMap(({ path, message }) => (path === INVESTORS ? message : [])).join(" ")}
        </FieldError>
        <Row>
          {change && hasRoom && (
            <Button onClick={() => insert(rows.length, newRow(namer(rows)("Investor", rows.length + 1)))}>
              <Plus /> Add an investor
            </Button>
          )}
          {change && rows.length > 0 && (
            <ParameterPicker
              label="Add a column"
              parameters={ownParameters(root).filter(
                ({ path, schema }) => schema.control !== "text" && !paths.includes(path),
              )}
              onPick={({ path }) => keepPaths([...paths, path])}
            />
          )}
          {tableTools?.(
            rows,
            change &&
              ((investors) => {
                setRows(investors, []);
                show(0);
              }),
          )}
        </Row>
        {change && rows.length > 0 && (
          <Muted small>
            An empty cell keeps the scenario's value. Cells copied from a spreadsheet can be pasted into any
            cell, and fill the table to the right and downwards.
          </Muted>
        )}
      </Stack>
    </div>
  );
}
