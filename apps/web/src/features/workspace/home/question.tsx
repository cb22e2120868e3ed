import { Plus } from "lucide-react";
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
import { Button } from "@/kit/ui/button";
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

/** A model's question, beside the team's answers to it. */
export function Question({ model, onNew }: { model: Model; onNew: () => void }): ReactNode {
  const team = useTeam();
  const query = useLiveQuery(ScenariosQuery, { team: team.id, model: model.id }, [
    "SCENARIO",
    "VERSION",
    "RUN",
    "RUN_PROGRESS",
  ]);
  return (
    <section className={styles.question} aria-label={model.title}>
      <Stack gap={2}>
        <p className={styles.model}>
          {model.written ? <Link href={modelHref(model.id, team.canEdit)}>{model.title}</Link> : model.title}
        </p>
        <h2>{model.question}</h2>
        <Muted>{model.summary}</Muted>
        {team.canEdit && (
          <Row>
            <Button small onClick={onNew}>
              <Plus /> Ask it with your numbers
            </Button>
          </Row>
        )}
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
            {scenarios.nodes.length === 0 && (
              <Muted>
                No scenario of this team asks it yet.
                {team.canEdit &&
                  model.examples[0] &&
                  ` You can start from the example “${model.examples[0].name}”.`}
              </Muted>
            )}
          </Stack>
        )}
      </Loaded>
    </section>
  );
}
