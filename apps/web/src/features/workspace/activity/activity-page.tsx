"use client";

import type { ReactNode } from "react";
import { runHref } from "@/features/results/run";
import { scenarioHref } from "@/features/scenarios/scenario";
import { studyHref } from "@/features/studies/study";
import { formatDay, formatTime } from "@/kit/format/dates";
import type { ChangeKind } from "@/kit/graphql/changes";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { href } from "@/kit/ui/address";
import { EmptyState, Loaded } from "@/kit/ui/feedback";
import { PageHeader, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useCursor } from "@/kit/ui/table";
import styles from "./activity.module.css";

const ActivityQuery = graphql(`
  query Activity($team: ID!, $after: String) {
    team(id: $team) {
      activity(first: 40, after: $after) {
        nodes { id kind subjectId summary createdAt author { name } scenario { id } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

type Entry = ResultOf<typeof ActivityQuery>["team"]["activity"]["nodes"][number];

const RECORDED: ChangeKind[] = [
  "TEAM",
  "SCENARIO",
  "VERSION",
  "VARIANT",
  "NOTE",
  "COMMENT",
  "RUN",
  "STUDY",
  "BRIEF",
  "MODEL",
];

/** All deeds on a model are of one kind, and differ in the words before its name. */
function pageOfModel(id: string, summary: string): string {
  const [deed = ""] = summary.split("“");
  const to = /^saved version (\d+)/.exec(deed)?.[1];
  if (to) return href("/model/history/", { id, to });
  if (deed.startsWith("resolved")) return href("/model/discussion/", { id, view: "resolved" });
  return href(/comment|replied|discussion/.test(deed) ? "/model/discussion/" : "/model/", { id });
}

function pageOf({ kind, subjectId, summary, scenario }: Entry): string {
  if (kind === "MODEL" && subjectId) return pageOfModel(subjectId, summary);
  if (!scenario) return "/team/";
  const { id } = scenario;
  const pages: Record<string, string> = {
    VERSION: href("/scenario/history/", { id, to: subjectId }),
    VARIANT: href("/scenario/history/", { id, variant: subjectId }),
    NOTE: href("/scenario/discussion/", { id }),
    COMMENT: href("/scenario/discussion/", { id }),
    RUN: runHref(subjectId ?? ""),
    STUDY: studyHref(id, subjectId ?? ""),
    BRIEF: href("/scenario/briefs/", { id }),
  };
  return pages[kind] ?? scenarioHref(id);
}

function Days({ entries }: { entries: Entry[] }): ReactNode {
  return [...new Set(entries.map(({ createdAt }) => formatDay(createdAt)))].map((day) => (
    <Section key={day} title={day}>
      <ul>
        {entries
          .filter(({ createdAt }) => formatDay(createdAt) === day)
          .map((entry) => (
            <li key={entry.id} className={styles.entry}>
              <time dateTime={entry.createdAt}>{formatTime(entry.createdAt)}</time>
              <Link href={pageOf(entry)}>
                <strong>{entry.author?.name ?? "Hedgerow"}</strong> {entry.summary}
              </Link>
            </li>
          ))}
      </ul>
    </Section>
  ));
}

export function ActivityPage(): ReactNode {
  const team = useTeam();
  const { after, pager } = useCursor(team.id);
  const query = useLiveQuery(ActivityQuery, { team: team.id, after }, RECORDED);
  return (
    <Stack gap={5}>
      <PageHeader
        title="Activity"
        description={`What the members of ${team.name} have done, the newest first.`}
      />
      <Loaded query={query}>
        {({ team: { activity } }) => (
          <>
            {activity.nodes.length === 0 && (
              <EmptyState title="Nothing yet">Saves, runs and comments will appear here.</EmptyState>
            )}
            <Days entries={activity.nodes} />
            {pager(activity.pageInfo)}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
