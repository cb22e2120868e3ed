import { countOf, formatExact, formatNumber } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Loaded } from "@/kit/ui/feedback";
import { Input, Select } from "@/kit/ui/inputs";
import { Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { useCursor } from "@/kit/ui/table";
import { useDebounced } from "@/kit/ui/use-debounced";
import styles from "./populations.module.css";
import { type Order, SortedPageFields, SortedTable } from "./sorted-table";

export const PopulationFields = graphql(`
  fragment PopulationFields on PopulationSummary { count rows investors solved groups }
`);

const GroupsQuery = graphql(
  `
    query RunGroups($id: ID!, $after: String, $sortBy: String, $descending: Boolean) {
      run(id: $id) { result { tables(keys: ["groups"]) { ...SortedPageFields } } }
    }
  `,
  [SortedPageFields],
);

const InvestorsQuery = graphql(
  `
    query RunInvestors($id: ID!, $group: String, $search: String, $after: String, $sortBy: String, $descending: Boolean) {
      run(id: $id) { investors(group: $group, search: $search) { ...SortedPageFields } }
    }
  `,
  [SortedPageFields],
);

function ByGroup({ id }: { id: string }): ReactNode {
  const [order, setOrder] = useState<Order>({});
  const { after, pager } = useCursor(JSON.stringify(order));
  const query = useLiveQuery(GroupsQuery, { id, after, ...order }, [], { keepPrevious: true });
  return (
    <Stack gap={2}>
      <h3>By group</h3>
      <Loaded query={query}>
        {({ run }) =>
          run.result?.tables.map((table) => (
            <SortedTable
              key={table.label}
              table={table}
              order={order}
              onOrder={setOrder}
              pager={pager(table.rows.pageInfo)}
            />
          ))
        }
      </Loaded>
    </Stack>
  );
}

function ByInvestor({ id, groups }: { id: string; groups: string[] }): ReactNode {
  const [order, setOrder] = useState<Order>({});
  const [group, setGroup] = useState("");
  const [typed, setTyped] = useState("");
  const asked = { group, search: useDebounced(typed.trim()), ...order };
  const { after, pager } = useCursor(JSON.stringify(asked));
  const query = useLiveQuery(InvestorsQuery, { id, after, ...asked }, [], { keepPrevious: true });
  return (
    <Stack gap={2}>
      <h3>By investor</h3>
      <div className={styles.filters}>
        <Input
          type="search"
          aria-label="Find an investor"
          placeholder="Find a name"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        {groups.length > 1 && (
          <Select aria-label="Group to show" value={group} onChange={({ target }) => setGroup(target.value)}>
            <option value="">All groups</option>
            {groups.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        )}
      </div>
      <Loaded query={query}>
        {({ run: { investors: table } }) =>
          table?.rowCount ? (
            <SortedTable
              table={table}
              order={order}
              onOrder={setOrder}
              pager={
                <Row spread>
                  <Muted small>{countOf(table.rowCount, "line")}</Muted>
                  {pager(table.rows.pageInfo)}
                </Row>
              }
            />
          ) : (
            <Muted>No investor matches.</Muted>
          )
        }
      </Loaded>
    </Stack>
  );
}

interface RunInvestorsProps {
  runId: string;
  population: ResultOf<typeof PopulationFields>;
  /** The names of its groups. */
  groups: string[];
  /** Names the design, where several are on the page. */
  whose?: string;
  actions?: ReactNode;
}

/** A run's uptake, support and gain, by group and by investor. */
export function RunInvestors({ runId, population, groups, whose, actions }: RunInvestorsProps): ReactNode {
  const { count, rows, investors, solved } = population;
  const drawn = investors > rows ? `, each drawn ${formatExact(investors / rows)} times` : "";
  const size = `A count of ${formatNumber(count)} in ${countOf(rows, "row")}${drawn}. It took ${countOf(solved, "solve")}.`;
  return (
    <Section title="Investors" description={whose ? `${whose} ${size}` : size} actions={actions}>
      <Stack gap={5}>
        {groups.length > 1 && <ByGroup id={runId} />}
        <ByInvestor id={runId} groups={groups} />
      </Stack>
    </Section>
  );
}
