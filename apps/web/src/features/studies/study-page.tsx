"use client";

import { describeChanges, formatExact, listSettings } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { DownloadMenu } from "@/features/results/export/download-menu";
import { QueryThis } from "@/features/results/export/query-this";
import { StaleNotice } from "@/features/results/stale-notice";
import { useScenario } from "@/features/scenarios/scenario";
import { DesignName } from "@/kit/charts/swatch";
import { formatMoment } from "@/kit/format/dates";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useParam } from "@/kit/ui/address";
import { Loaded, NotFound, Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Facts, Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { KeptVariants } from "./keep-variant";
import { RunAgain } from "./run-again";
import {
  KINDS,
  STUDY_CHANGES,
  type Study,
  type StudyKind,
  StudyQuery,
  StudySetupQuery,
  studiesHref,
} from "./study";
import { StudyControls, StudyStatus } from "./study-status";
import { FrontierView } from "./views/frontier-view";
import { RobustnessView, useAskedWorth } from "./views/robustness-view";
import { SeekView } from "./views/seek-view";
import { SensitivityView } from "./views/sensitivity-view";
import { SupplyView } from "./views/supply-view";
import { SweepView } from "./views/sweep-view";

/** Each kind's view, and the fields that "query this" offers for it. */
const VIEWS: Record<StudyKind, { View: (props: { study: Study }) => ReactNode; fields: string }> = {
  SWEEP: {
    View: SweepView,
    fields: 'tables(keys: ["points"]) { columns { key unit } rows(first: 10000) { nodes { cells } } }',
  },
  SENSITIVITY: {
    View: SensitivityView,
    fields: "sensitivity { base bars { path swing low { setting value } high { setting value } } }",
  },
  GOAL_SEEK: {
    View: SeekView,
    fields: "goalSeek { status value crossings { from to reaches } trials { at value } }",
  },
  FRONTIER: { View: FrontierView, fields: "frontier { designs { text uptake publicCost onFrontier } }" },
  SUPPLY: { View: SupplyView, fields: "supply { levels { level uptake moved uniformCost neededCost } }" },
  ROBUSTNESS: {
    View: RobustnessView,
    fields:
      "robustness { worth valueOfInformation designs { name chanceBest meanNetBenefit meanRegret worstRegret } }",
  },
};

const queryFor = (fields: string): string => `query Study($id: ID!) {
  study(id: $id) {
    name
    status
    answer
    ${fields}
  }
}`;

function Provenance({ study }: { study: Study }): ReactNode {
  const { schema } = useScenario();
  const { variant, scenarioVersion, author } = study;
  const held = listSettings(describeChanges(schema, scenarioVersion.parameters, study.changes));
  const design = <DesignName colour={variant?.colour ?? 0}>{variant?.name ?? "Baseline"}</DesignName>;
  return (
    <Section title="How it was made">
      <Facts
        facts={[
          { label: "Starts from", value: design },
          ...(held ? [{ label: "Changed before every point", value: held }] : []),
          { label: "Scenario version", value: scenarioVersion.number },
          { label: "Points done", value: formatExact(study.donePoints) },
          { label: "Of which solved before", value: formatExact(study.reusedPoints) },
          { label: "Started", value: formatMoment(study.createdAt) + (author ? ` by ${author.name}` : "") },
        ]}
      />
    </Section>
  );
}

function OpenStudy({ study }: { study: Study }): ReactNode {
  const { scenario } = useScenario();
  const { View, fields } = VIEWS[study.kind];
  const { name, question, manual } = KINDS[study.kind];
  const worth = useAskedWorth();
  const ending =
    study.kind === "ROBUSTNESS" && worth !== undefined
      ? `&${new URLSearchParams({ worth: String(worth) })}`
      : "";
  const downloads = study.downloads.map((download) => ({ ...download, url: download.url + ending }));
  return (
    <Stack gap={5}>
      <Row spread>
        <Stack gap={1}>
          <Muted small>
            <Link href={studiesHref(scenario.id)}>Stress tests</Link> / {name} over{" "}
            {study.variant ? `“${study.variant.name}”` : "the baseline"}
          </Muted>
          <h2>{study.name}</h2>
          <Muted>
            {question} <HelpLink to={manual}>How to read it</HelpLink>
          </Muted>
          {study.description && <Muted>{study.description}</Muted>}
        </Stack>
        <Row>
          <StudyStatus study={study} />
          <StudyControls study={study} />
          <DownloadMenu downloads={downloads} />
          <QueryThis query={queryFor(fields)} variables={{ id: study.id }} />
        </Row>
      </Row>
      {study.error && (
        <Notice tone="error">
          <strong>The study failed.</strong> {study.error}
        </Notice>
      )}
      {study.staleness && (
        <StaleNotice name={study.name} staleness={study.staleness} action={<RunAgain study={study} />} />
      )}
      <KeptVariants>
        <View study={study} />
      </KeptVariants>
      <Provenance study={study} />
    </Stack>
  );
}

function LoadedStudy({ id }: { id: string }): ReactNode {
  const { scenario } = useScenario();
  const live = useLiveQuery(StudyQuery, { id }, STUDY_CHANGES);
  const fixed = useLiveQuery(StudySetupQuery, { id });
  return (
    <Loaded query={live}>
      {({ study: state }) => (
        <Loaded query={fixed}>
          {({ study: setup }) =>
            setup.scenario.id === scenario.id ? <OpenStudy study={{ ...state, ...setup }} /> : <NotFound />
          }
        </Loaded>
      )}
    </Loaded>
  );
}

export function StudyPage(): ReactNode {
  const id = useParam("study");
  return id ? <LoadedStudy key={id} id={id} /> : <NotFound />;
}
