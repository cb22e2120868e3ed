import { type ReactNode, useState } from "react";
import { RunStateFields } from "@/features/results/run";
import { RunStatus } from "@/features/results/run-status";
import { scenarioHref } from "@/features/scenarios/scenario";
import { formatMoment } from "@/kit/format/dates";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Badge, EmptyState, Loaded } from "@/kit/ui/feedback";
import { Check, Input, Select } from "@/kit/ui/inputs";
import { Row, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Table, useCursor } from "@/kit/ui/table";
import { useDebounced } from "@/kit/ui/use-debounced";
import styles from "./home.module.css";
import type { Model } from "./models";

const ListQuery = graphql(
  `
    query ScenarioList($team: ID!, $search: String, $tags: [String!], $model: String, $archived: Boolean, $after: String) {
      team(id: $team) {
        tags
        scenarios(first: 20, search: $search, tags: $tags, model: $model, archived: $archived, after: $after) {
          nodes { id name tags updatedAt model { title } latest { number } latestRun { ...RunStateFields } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [RunStateFields],
);

export function ScenarioList({ models, newButton }: { models: Model[]; newButton: ReactNode }): ReactNode {
  const team = useTeam();
  // The address follows the box: the other way round, typing would wait for the router.
  const [search, setSearch] = useState(useParam("search") ?? "");
  const [tag, model, archived] = [useParam("tag"), useParam("model"), useParam("archived") !== undefined];
  const filters = {
    team: team.id,
    search: useDebounced(search) || undefined,
    tags: tag ? [tag] : undefined,
    model,
    archived,
  };
  const { after, pager } = useCursor(JSON.stringify(filters));
  const query = useLiveQuery(
    ListQuery,
    { ...filters, after },
    ["SCENARIO", "VERSION", "RUN", "RUN_PROGRESS"],
    { keepPrevious: true },
  );
  const tags = query.data?.team.tags ?? [];

  function type(text: string): void {
    setSearch(text);
    setParams({ search: text });
  }
  function clear(): void {
    setSearch("");
    setParams({ search: "", tag: "", model: "", archived: "" });
  }
  const empty =
    search || tag || model || archived ? (
      <EmptyState title="No scenario matches" action={<Button onClick={clear}>Clear the filters</Button>}>
        Try fewer words, or other filters.
      </EmptyState>
    ) : (
      <EmptyState title="No scenarios yet" action={newButton}>
        A scenario is one set of assumptions for a model. The quickest start is one of the examples, which
        come with policy variants.
      </EmptyState>
    );

  return (
    <Stack>
      <Row gap={3}>
        <div className={styles.search}>
          <Input
            type="search"
            aria-label="Search the scenarios"
            placeholder="Search"
            value={search}
            onChange={(event) => type(event.target.value)}
          />
        </div>
        <div>
          <Select
            aria-label="Model"
            value={model ?? ""}
            onChange={(event) => setParams({ model: event.target.value })}
          >
            <option value="">All models</option>
            {models.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </Select>
        </div>
        {tags.length > 0 && (
          <div>
            <Select
              aria-label="Tag"
              value={tag ?? ""}
              onChange={(event) => setParams({ tag: event.target.value })}
            >
              <option value="">All tags</option>
              {tags.map((one) => (
                <option key={one}>{one}</option>
              ))}
            </Select>
          </div>
        )}
        <Check
          label="Archived"
          checked={archived}
          onChange={(event) => setParams({ archived: event.target.checked ? "yes" : "" })}
        />
      </Row>
      <Loaded query={query}>
        {({ team: { scenarios } }) => (
          <>
            {scenarios.nodes.length === 0 ? (
              empty
            ) : (
              <Table label="Scenarios">
                <thead>
                  <tr>
                    <th>Scenario</th>
                    <th>Tags</th>
                    <th>Baseline</th>
                    <th data-numeric>Version</th>
                    <th data-numeric>Last changed</th>
                  </tr>
                </thead>
                <tbody>
                  {scenarios.nodes.map((scenario) => (
                    <tr key={scenario.id}>
                      <th scope="row" className={styles.scenario}>
                        <Link className={styles.name} href={scenarioHref(scenario.id)}>
                          {scenario.name}
                        </Link>
                        <small>{scenario.model.title}</small>
                      </th>
                      <td>
                        <Row gap={1}>
                          {scenario.tags.map((one) => (
                            <Badge key={one}>{one}</Badge>
                          ))}
                        </Row>
                      </td>
                      <td>
                        <RunStatus run={scenario.latestRun} />
                      </td>
                      <td data-numeric>{scenario.latest.number}</td>
                      <td data-numeric>{formatMoment(scenario.updatedAt)}</td>
                    </tr>
                  ))}
                </tbody>
              </Table>
            )}
            {pager(scenarios.pageInfo)}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
