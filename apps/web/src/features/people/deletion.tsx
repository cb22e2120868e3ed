import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession } from "@/kit/session/session";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, Input } from "@/kit/ui/inputs";
import { Row, Stack } from "@/kit/ui/layout";
import styles from "./deletion.module.css";

const PreviewQuery = graphql(`
  query PreviewDeletion($input: PreviewDeletionInput!) {
    previewDeletion(input: $input) { name obstacle teams models scenarios runCount studyCount briefs { title url } }
  }
`);
const DeleteScenario = graphql(
  `mutation DeleteScenario($input: DeleteScenarioInput!) { deleteScenario(input: $input) { name } }`,
);
const DeleteModel = graphql(
  `mutation DeleteModel($input: DeleteModelInput!) { deleteModel(input: $input) { name } }`,
);
const DeleteTeam = graphql(
  `mutation DeleteTeam($input: DeleteTeamInput!) { deleteTeam(input: $input) { name } }`,
);
const DeleteAccount = graphql(
  `mutation DeleteAccount($input: DeleteAccountInput!) { deleteAccount(input: $input) { name } }`,
);

type Kind = ReturnType<typeof graphql.scalar<"DeletionKind">>;
type Deletion = ResultOf<typeof PreviewQuery>["previewDeletion"];

const KINDS: Record<
  Kind,
  { object: string; description: string; send: (id: string, name: string) => Promise<unknown> }
> = {
  SCENARIO: {
    object: "this scenario",
    description: "Its versions, variants and comments go too. Forks stay.",
    send: (scenarioId, name) => mutate(DeleteScenario, { input: { scenarioId, name } }),
  },
  MODEL: {
    object: "this model",
    description: "Its versions and comments go too. Other teams keep their copies.",
    send: (modelId, name) => mutate(DeleteModel, { input: { modelId, name } }),
  },
  TEAM: {
    object: "this team",
    description: "All that it owns goes too. Its members keep their accounts.",
    send: (teamId, name) => mutate(DeleteTeam, { input: { teamId, name } }),
  },
  ACCOUNT: {
    object: "your account",
    description: "Your tokens end. What you wrote in teams that go on stays there, as by “A former member”.",
    send: (_, email) => mutate(DeleteAccount, { input: { email } }),
  },
};

const MOST_NAMES = 5;
const list = new Intl.ListFormat("en-GB");
const counted = (count: number, one: string, many = `${one}s`): string =>
  count === 0 ? "" : `${count.toLocaleString("en-GB")} ${count === 1 ? one : many}`;

function named(names: string[], noun: string): string {
  if (names.length === 0 || names.length > MOST_NAMES) return counted(names.length, noun);
  return `The ${noun}${names.length > 1 ? "s" : ""} ${list.format(names.map((name) => `“${name}”`))}`;
}

function Losses({ teams, models, scenarios, runCount, studyCount, briefs }: Deletion): ReactNode {
  const work = list.format(
    [counted(runCount, "run"), counted(studyCount, "study", "studies")].filter(Boolean),
  );
  const lines = [named(teams, "team"), named(models, "model"), named(scenarios, "scenario"), work].filter(
    Boolean,
  );
  return (
    <>
      {lines.length > 0 && (
        <ul className={styles.losses} aria-label="What is deleted">
          {lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
      {briefs.length === 0 ? (
        <p>No published brief stops working.</p>
      ) : (
        <Notice tone="warning">
          {counted(briefs.length, "published brief")} will stop working, for everyone who has the link:
          <ul className={styles.losses}>
            {briefs.map(({ title, url }) => (
              <li key={url}>
                <a href={url} target="_blank" rel="noreferrer">
                  {title}
                </a>
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}

interface DeletionProps {
  kind: Kind;
  id: string;
  /** The page to open afterwards. */
  next: string;
}

function DeletionDialog({ kind, id, next, onClose }: DeletionProps & { onClose: () => void }): ReactNode {
  const query = useLiveQuery(PreviewQuery, { input: { kind, id } }, ["BRIEF", "SCENARIO", "TEAM"]);
  const { object, description, send } = KINDS[kind];
  async function submit(read: (name: string) => string): Promise<void> {
    await send(id, read("name"));
    location.replace(next);
  }
  return (
    <Dialog
      title={`Delete ${object} for good?`}
      description={`${description} This cannot be undone.`}
      keepsDrafts
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ previewDeletion: deletion }) =>
          deletion.obstacle ? (
            <Stack>
              <Notice tone="warning">{deletion.obstacle}</Notice>
              <Row>
                <Button onClick={onClose}>Cancel</Button>
              </Row>
            </Stack>
          ) : (
            <Form submit="Delete for good" tone="danger" onSubmit={submit} onCancel={onClose}>
              <Losses {...deletion} />
              <Field label={`To confirm, type “${deletion.name}”`}>
                <Input name="name" required autoComplete="off" autoCapitalize="none" spellCheck={false} />
              </Field>
            </Form>
          )
        }
      </Loaded>
    </Dialog>
  );
}

/** With a `teamId`, it shows only to that team's owners. */
export function DeleteButton({ teamId, ...deletion }: DeletionProps & { teamId?: string }): ReactNode {
  const { viewer } = useSession();
  const [asking, setAsking] = useState(false);
  if (teamId && viewer.teams.find(({ id }) => id === teamId)?.role !== "OWNER") return null;
  return (
    <>
      <Button tone="danger" small={teamId !== undefined} onClick={() => setAsking(true)}>
        {teamId ? "Delete for good" : "Delete your account"}
      </Button>
      {asking && <DeletionDialog {...deletion} onClose={() => setAsking(false)} />}
    </>
  );
}
