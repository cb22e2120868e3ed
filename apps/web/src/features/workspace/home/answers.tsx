import type { ReactNode } from "react";
import { modelHref } from "@/features/models/model";
import { Answer, Figures } from "@/features/results/headline";
import { MetricFields } from "@/features/results/result";
import { RunStateFields } from "@/features/results/run";
import { RunStatus } from "@/features/results/run-status";
import { scenarioHref } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { href } from "@/kit/ui/address";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import styles from "./home.module.css";
import type { Model } from "./models";

const ScenariosQuery = graphql(
  `
    query ScenariosOfModel($team: ID!, $model: String!) {
      team(id: $team) {
        scenarios(model: $model, first: 6) {
          nodes { id name latestRun { ...RunStateFields result { answer metrics { ...MetricFields } } } }
          pageInfo { hasNextPage }
        }
      }
    }
  `,
  [RunStateFields, MetricFields],
);

/** How many of a model's scenarios show their answer. The others are links. */
const ANSWERED = 2;

/** A model's question, beside the team's answers to it. Nothing until the team has asked it. */
export function Answers({ model }: { model: Model }): ReactNode {
  const team = useTeam();
  const query = useLiveQuery(ScenariosQuery, { team: team.id, model: model.id }, [
    "SCENARIO",
    "VERSION",
    "RUN",
    "RUN_PROGRESS",
  ]);
  if (!query.failure && !query.data?.team.scenarios.nodes.length) return null;
  return (
    <section className={styles.question} aria-label={model.title}>
      <Stack gap={2}>
        <p className={styles.model}>
          {model.written ? <Link href={modelHref(model.id, team.canEdit)}>{model.title}</Link> : model.title}
        </p>
        <h3>{model.question}</h3>
      </Stack>
      <Loaded query={query}>
        {({ team: { scenarios } }) => (
          <Stack gap={5}>
            {scenarios.nodes.slice(0, ANSWERED).map(({ id, name, latestRun }) => (
              <Stack key={id} gap={2}>
                <Row spread>
                  <Link className={styles.name} href={scenarioHref(id)}>
                    {name}
                  </Link>
                  {(!latestRun?.result || latestRun.stale) && <RunStatus run={latestRun} />}
                </Row>
                {latestRun?.result && <Answer small>{latestRun.result.answer}</Answer>}
                {latestRun?.result && <Figures small metrics={latestRun.result.metrics} />}
              </Stack>
            ))}
            {scenarios.nodes.length > ANSWERED && (
              <Row gap={4}>
                <Muted>Also:</Muted>
                {scenarios.nodes.slice(ANSWERED).map(({ id, name }) => (
                  <Link key={id} href={scenarioHref(id)}>
                    {name}
                  </Link>
                ))}
                {scenarios.pageInfo.hasNextPage && (
                  <Link href={href("/", { team: team.id, view: "list", model: model.id })}>See all</Link>
                )}
              </Row>
            )}
          </Stack>
        )}
      </Loaded>
    </section>
  );
}
