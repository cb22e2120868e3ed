"use client";

import { hasPopulation, metricFor } from "@hedgerow/parameters";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { DeleteButton } from "@/features/people/deletion";
import { mutate } from "@/kit/graphql/client";
import { asSchema, graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useOwningTeam, useSession } from "@/kit/session/session";
import { currentPage, href, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Badge, Loaded, NotFound, Notice } from "@/kit/ui/feedback";
import { Muted, PageHeader, Row, Stack, Tabs } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import { UnsavedEdits } from "./editing/unsaved-edits";
import { SCENARIO_PAGES } from "./pages";
import {
  type OpenScenario,
  ScenarioContext,
  ScenarioModelQuery,
  ScenarioQuery,
  useScenario,
} from "./scenario";
import { ScenarioMenu } from "./scenario-menu";
import { UpgradeNotice } from "./upgrade/upgrade-notice";

const PresenceQuery = graphql(`query Presence($id: ID!) { scenario(id: $id) { presentUsers { id name } } }`);
const Unarchive = graphql(`mutation UnarchiveScenario($id: ID!) { unarchiveScenario(id: $id) { id } }`);

const names = new Intl.ListFormat("en-GB");

function Presence({ id }: { id: string }): ReactNode {
  const { viewer } = useSession();
  const { data } = useLiveQuery(PresenceQuery, { id }, ["PRESENCE"]);
  const others = data?.scenario.presentUsers.filter((user) => user.id !== viewer.id) ?? [];
  return others.length > 0 && <Muted small>Also here: {names.format(others.map(({ name }) => name))}</Muted>;
}

function Frame({ children }: { children: ReactNode }): ReactNode {
  const { scenario, model } = useScenario();
  const { id } = scenario;
  const pathname = usePathname();
  const current = currentPage(SCENARIO_PAGES, pathname);
  const unarchive = useAction(() => mutate(Unarchive, { id }));
  useOwningTeam(scenario.team.id);
  return (
    <Stack gap={5}>
      <Stack gap={2}>
        <PageHeader
          title={scenario.name}
          description={model.question}
          actions={
            <>
              <Presence id={id} />
              <Badge>Version {scenario.latest.number}</Badge>
              <ScenarioMenu />
            </>
          }
        />
        <Tabs
          label="Scenario"
          tabs={SCENARIO_PAGES.map((page) => ({
            label: page.label,
            step: page.step,
            href: href(page.path, { id }),
            current: page === current,
          }))}
        />
      </Stack>
      {scenario.archivedAt && (
        <Notice
          tone="warning"
          action={
            <Row>
              {scenario.team.canEdit && (
                <Button small busy={unarchive.busy} onClick={() => unarchive.run()}>
                  Bring back
                </Button>
              )}
              <DeleteButton
                kind="SCENARIO"
                id={id}
                teamId={scenario.team.id}
                next={href("/", { team: scenario.team.id })}
              />
            </Row>
          }
        >
          This scenario is archived. It can be read, but not changed or run.
        </Notice>
      )}
      {!scenario.archivedAt && <UpgradeNotice />}
      {!/\/(edit|variant|write)\/?$/.test(pathname) && (
        <UnsavedEdits consequence="This page shows what was saved." />
      )}
      {children}
    </Stack>
  );
}

function Opened({
  scenario,
  model,
  children,
}: Pick<OpenScenario, "scenario" | "model"> & { children: ReactNode }): ReactNode {
  const schema = asSchema(model.parameterSchema);
  const metricsFor: OpenScenario["metricsFor"] = (values) =>
    (hasPopulation(values) ? model.populationMetrics : model.metrics).map((metric) =>
      metricFor(schema, values, metric),
    );
  const metrics = metricsFor(scenario.latest.parameters);
  const canEdit = scenario.team.canEdit && !scenario.archivedAt;
  return (
    <ScenarioContext value={{ scenario, model: { ...model, metrics }, schema, metricsFor, canEdit }}>
      <Frame>{children}</Frame>
    </ScenarioContext>
  );
}

function LoadedFrame({ id, children }: { id: string; children: ReactNode }): ReactNode {
  const live = useLiveQuery(ScenarioQuery, { id }, ["SCENARIO", "VERSION", "NOTE", "TEAM"]);
  const pinned = useLiveQuery(ScenarioModelQuery, { id });
  // A move or a restore can pin another version of a team's model. Values must never meet the wrong schema.
  const pin = live.data && (live.data.scenario.latest.modelVersion?.number ?? null);
  const isOutdated =
    pin !== undefined && pinned.data !== undefined && pinned.data.scenario.model.number !== pin;
  useEffect(() => {
    if (isOutdated) pinned.refresh();
  });
  return (
    <Loaded query={live}>
      {({ scenario }) => (
        <Loaded query={isOutdated ? { ...pinned, data: undefined } : pinned}>
          {({ scenario: { model } }) => (
            <Opened scenario={scenario} model={model}>
              {children}
            </Opened>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

/** The heading and tabs of every page under /scenario/, which it renders once the scenario has loaded. */
export function ScenarioFrame({ children }: { children: ReactNode }): ReactNode {
  const id = useParam("id");
  return id ? (
    <LoadedFrame key={id} id={id}>
      {children}
    </LoadedFrame>
  ) : (
    <NotFound />
  );
}
