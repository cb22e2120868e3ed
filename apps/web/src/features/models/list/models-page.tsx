"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import {
  type ModelChoice,
  ModelChoiceFields,
  NewScenarioDialog,
} from "@/features/scenarios/new-scenario-dialog";
import { formatMoment } from "@/kit/format/dates";
import { describeError } from "@/kit/graphql/errors";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession, useTeam } from "@/kit/session/session";
import { storeDraft, useDrafts } from "@/kit/session/use-draft";
import { href, setParams, useParam } from "@/kit/ui/address";
import { Button, ButtonLink, Segments } from "@/kit/ui/button";
import { Badge, EmptyState, Loaded, Notice } from "@/kit/ui/feedback";
import { HelpLink, helpHref } from "@/kit/ui/help-link";
import { Muted, PageHeader, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useCursor } from "@/kit/ui/table";
import { toast } from "@/kit/ui/toast";
import { draftOfModel, modelHref, newDraftsOf, newModelHref } from "../model";
import { UploadButton } from "../text-file";
import { createModel } from "./create-model";
import styles from "./list.module.css";

const OwnQuery = graphql(
  `
    query TeamModels($team: ID!, $archived: Boolean, $after: String) {
      team(id: $team) {
        models(first: 20, archived: $archived, after: $after) {
          nodes { ...ModelChoiceFields latest { number createdAt author { name } } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [ModelChoiceFields],
);
const BuiltInQuery = graphql(`query BuiltInModels { models { ...ModelChoiceFields citation } }`, [
  ModelChoiceFields,
]);

const VIEWS = [
  { value: "", label: "In use" },
  { value: "archived", label: "Archived" },
];

interface EntryProps {
  model: ModelChoice;
  link: ReactNode;
  canStart: boolean;
  children: ReactNode;
}

function Entry({ model, link, canStart, children }: EntryProps): ReactNode {
  const [starting, setStarting] = useState(false);
  return (
    <li className={styles.entry}>
      <Stack gap={1}>
        <h3>{link}</h3>
        <p>{model.question}</p>
        <Muted small>{children}</Muted>
      </Stack>
      {canStart && (
        <Button small aria-label={`New scenario on “${model.title}”`} onClick={() => setStarting(true)}>
          New scenario
        </Button>
      )}
      {starting && <NewScenarioDialog models={[model]} first={model} onClose={() => setStarting(false)} />}
    </li>
  );
}

function OwnModels({ newButton }: { newButton: ReactNode }): ReactNode {
  const team = useTeam();
  const archived = useParam("view") === "archived";
  const { after, pager } = useCursor(`${team.id} ${archived}`);
  const query = useLiveQuery(OwnQuery, { team: team.id, archived, after }, ["MODEL"]);
  const edited = useDrafts(draftOfModel("")).map(({ rest }) => rest);
  const empty = archived ? (
    <Muted>No model is archived.</Muted>
  ) : (
    <EmptyState title="No model of your own yet" action={newButton}>
      A model is a page of text: what is uncertain, what the investor can do, and who pays what. Hedgerow
      finds the best timing.
    </EmptyState>
  );
  return (
    <Section
      title={`Written by ${team.name}`}
      actions={
        <Segments
          label="Models shown"
          options={VIEWS}
          value={archived ? "archived" : ""}
          onChange={(view) => setParams({ view })}
        />
      }
    >
      <Loaded query={query}>
        {({ team: { models } }) => (
          <>
            {models.nodes.length === 0 && empty}
            <ul>
              {models.nodes.map(({ latest, ...model }) => (
                <Entry
                  key={model.id}
                  model={model}
                  link={<Link href={modelHref(model.id, team.canEdit)}>{model.title}</Link>}
                  canStart={team.canEdit && !archived}
                >
                  {latest &&
                    `Version ${latest.number}, by ${latest.author?.name ?? "Hedgerow"}, ${formatMoment(latest.createdAt)} `}
                  {edited.includes(model.id) && <Badge tone="warning">Unsaved edits</Badge>}
                </Entry>
              ))}
            </ul>
            {pager(models.pageInfo)}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function BuiltInModels(): ReactNode {
  const { canEdit } = useTeam();
  return (
    <Section title="Built in" description="Each follows a paper. Its page in the manual says how.">
      <Loaded query={useLiveQuery(BuiltInQuery, {})}>
        {({ models }) => (
          <ul>
            {models.map((model) => (
              <Entry
                key={model.id}
                model={model}
                link={<a href={helpHref(`models/${model.id}`)}>{model.title}</a>}
                canStart={canEdit}
              >
                {model.citation}
              </Entry>
            ))}
          </ul>
        )}
      </Loaded>
    </Section>
  );
}

export function ModelsPage(): ReactNode {
  const { viewer } = useSession();
  const team = useTeam();
  const router = useRouter();
  const begun = useDrafts<string>(newDraftsOf(team.id));

  /** A text with problems opens in the editor, which shows where they are. */
  async function upload(text: string, fileName: string): Promise<void> {
    try {
      router.push(modelHref(await createModel(team.id, text, `Uploaded from ${fileName}`)));
    } catch (error) {
      let from = fileName;
      for (let copy = 2; begun.some(({ rest }) => rest === from); copy++) from = `${fileName} (${copy})`;
      const isFaulty = describeError(error).issues.some(({ line }) => line);
      if (!isFaulty || !storeDraft(viewer.id, newDraftsOf(team.id) + from, text)) throw error;
      toast(`“${fileName}” has problems, so no model was made yet. Mend them here.`, "error");
      router.push(newModelHref(team.id, from));
    }
  }
  const newButton = team.canEdit && (
    <ButtonLink tone="primary" href={href("/models/new/", { team: team.id })}>
      <Plus /> New model
    </ButtonLink>
  );
  return (
    <Stack gap={5}>
      <PageHeader
        title="Models"
        description={
          <>
            A model describes an investor's decision, and scenarios put numbers to it.{" "}
            <HelpLink to="models-in-the-browser">Writing one together</HelpLink>
          </>
        }
        actions={
          team.canEdit && (
            <>
              <UploadButton onText={upload}>Upload YAML</UploadButton>
              {newButton}
            </>
          )
        }
      />
      {begun.map(({ rest, draft }) => (
        <Notice
          key={rest}
          tone="warning"
          action={
            <ButtonLink small href={newModelHref(team.id, rest)}>
              Go on writing
            </ButtonLink>
          }
        >
          You began “{/^title: *(.+)$/m.exec(draft)?.[1] ?? rest}”. It is in this browser only, until you
          create the model.
        </Notice>
      ))}
      <OwnModels newButton={newButton} />
      <BuiltInModels />
    </Stack>
  );
}
