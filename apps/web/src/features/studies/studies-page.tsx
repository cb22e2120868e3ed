"use client";

import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { formatMoment } from "@/kit/format/dates";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { setParams, useParam } from "@/kit/ui/address";
import { Segments } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useCursor } from "@/kit/ui/table";
import { ExampleSweeps } from "./example-sweeps";
import styles from "./studies.module.css";
import { KINDS, newStudyHref, STUDY_CHANGES, type StudyState, StudyStateFields, studyHref } from "./study";
import { StudyControls, StudyStatus } from "./study-status";

const StudiesQuery = graphql(
  `
    query Studies($id: ID!, $archived: Boolean, $after: String) {
      scenario(id: $id) {
        studies(first: 10, archived: $archived, after: $after) {
          nodes { ...StudyStateFields }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [StudyStateFields],
);

const SHELVES = [
  { value: "current", label: "Current" },
  { value: "archived", label: "Archived" },
];

function StudyEntry({ study }: { study: StudyState }): ReactNode {
  const { scenario } = useScenario();
  const { id, kind, name, answer, error, variant, author, createdAt } = study;
  const facts = [KINDS[kind].name, variant?.name ?? "Baseline", author?.name, formatMoment(createdAt)];
  return (
    <li className={styles.entry}>
      <Stack gap={1}>
        <strong>
          <Link href={studyHref(scenario.id, id)}>{name}</Link>
        </strong>
        {(answer ?? error) && <p>{answer ?? error}</p>}
        <Muted small>{facts.filter(Boolean).join(" · ")}</Muted>
      </Stack>
      <Row>
        <StudyStatus study={study} />
        <StudyControls study={study} />
      </Row>
    </li>
  );
}

function StudyList(): ReactNode {
  const { scenario, canEdit } = useScenario();
  const archived = useParam("archived") !== undefined;
  const { after, pager } = useCursor(String(archived));
  const query = useLiveQuery(StudiesQuery, { id: scenario.id, archived, after }, STUDY_CHANGES);
  const none = canEdit
    ? "None yet. Choose a question above: each opens ready to run."
    : "None yet. Studies appear here as the team's editors start them.";
  return (
    <Section
      title="Studies of this scenario"
      description={
        <HelpLink to="comparison-to-brief">From a comparison, through the studies, to a brief</HelpLink>
      }
      actions={
        <Segments
          label="Which studies"
          value={archived ? "archived" : "current"}
          options={SHELVES}
          onChange={(shelf) => setParams({ archived: shelf === "archived" ? "yes" : null })}
        />
      }
    >
      <Loaded query={query}>
        {({ scenario: { studies } }) => (
          <>
            {studies.nodes.length === 0 ? (
              <Muted>{archived ? "No study has been archived." : none}</Muted>
            ) : (
              <ul>
                {studies.nodes.map((study) => (
                  <StudyEntry key={study.id} study={study} />
                ))}
              </ul>
            )}
            {pager(studies.pageInfo)}
          </>
        )}
      </Loaded>
    </Section>
  );
}

export function StudiesPage(): ReactNode {
  const { scenario, canEdit } = useScenario();
  return (
    <Stack gap={6}>
      {canEdit && (
        <nav className={styles.questions} aria-label="Start a study">
          {Object.values(KINDS).map(({ slug, name, question, help }) => (
            <Link key={slug} className={styles.question} href={newStudyHref(scenario.id, slug)}>
              <span className={styles.kind}>{name}</span>
              <strong>{question}</strong>
              {help}
            </Link>
          ))}
        </nav>
      )}
      <StudyList />
      {canEdit && <ExampleSweeps />}
    </Stack>
  );
}
