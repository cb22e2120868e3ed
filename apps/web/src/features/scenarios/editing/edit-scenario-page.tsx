"use client";

import { changesBetween, countOf, type Json } from "@hedgerow/parameters";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { mutate, query } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { refuseUnreadable } from "@/kit/parameters/use-check";
import { useDraft } from "@/kit/session/use-draft";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { scenarioHref, useScenario } from "../scenario";
import { type Choices, type Conflict, ConflictFields, settle } from "./conflict";
import { ConflictDialog } from "./conflict-dialog";
import { Editor } from "./editor";
import { withNewParameters } from "./kept-values";

const Save = graphql(
  `
    mutation SaveScenario($input: SaveScenarioInput!) {
      saveScenario(input: $input) { __typename ... on ScenarioVersion { number } ...ConflictFields }
    }
  `,
  [ConflictFields],
);

const VersionQuery = graphql(`
  query VersionParameters($id: ID!, $number: Int!) { scenario(id: $id) { version(number: $number) { parameters } } }
`);

interface Draft {
  baseVersion: number;
  /** The base version's parameters. */
  start: Json;
  values: Json;
  message: string;
}

export function EditScenarioPage(): ReactNode {
  const router = useRouter();
  const { scenario, schema, canEdit } = useScenario();
  const { id, latest } = scenario;
  const saved: Draft = {
    baseVersion: latest.number,
    start: latest.parameters,
    values: latest.parameters,
    message: "",
  };
  const drafting = useDraft(`scenario:${id}`, saved);
  const { setDraft } = drafting;
  const kept = canEdit ? drafting.draft : saved;
  const draft = {
    ...kept,
    start: withNewParameters(schema, kept.start),
    values: withNewParameters(schema, kept.values),
  };
  const [conflict, setConflict] = useState<Conflict>();
  const changeCount = changesBetween(schema, draft.start, draft.values).length;

  async function send({ baseVersion, start, values, message }: Draft): Promise<void> {
    refuseUnreadable(schema, values);
    const changes = changesBetween(schema, start, values);
    if (changes.length === 0)
      toast(`Version ${baseVersion} already has these values, so there was nothing to save.`);
    else {
      const { saveScenario: answer } = await mutate(Save, {
        input: { scenarioId: id, baseVersion, changes, message },
      });
      if (answer.__typename === "EditConflict") return setConflict(answer);
      toast(
        `Saved as version ${answer.number}${answer.number > baseVersion + 1 ? ", merged with what was saved meanwhile" : ""}.`,
      );
    }
    setDraft(undefined);
    router.push(scenarioHref(id));
  }

  async function rebase(clashing: Conflict, choices: Choices): Promise<Draft> {
    setConflict(undefined);
    const baseVersion = clashing.latestVersion;
    const theirs = (await query(VersionQuery, { id, number: baseVersion })).scenario.version.parameters;
    const values = settle(schema, { start: draft.start, yours: draft.values, theirs }, clashing, choices);
    const rebased = { ...draft, baseVersion, start: theirs, values };
    setDraft(rebased);
    return rebased;
  }

  const save = useAction(
    async (choices?: Choices) => send(conflict && choices ? await rebase(conflict, choices) : draft),
    { inline: true },
  );

  function edit(next: Draft): void {
    save.clear();
    const untouched = next.message === "" && changesBetween(schema, next.start, next.values).length === 0;
    setDraft(untouched ? undefined : next);
  }

  return (
    <Editor
      values={draft.values}
      reference={{ label: `Version ${draft.baseVersion}`, values: draft.start }}
      message={draft.message}
      drafting={drafting}
      failure={save.failure}
      readOnly={!canEdit}
      isBaseline
      summary={
        changeCount > 0
          ? `${countOf(changeCount, "unsaved change")}.`
          : "No changes yet. These are the baseline's values, which every variant follows."
      }
      onChange={(change) => edit({ ...draft, ...change })}
      onDiscard={() => {
        save.clear();
        drafting.discard("Your edits were discarded.");
      }}
      actions={
        <Button tone="primary" busy={save.busy} disabled={changeCount === 0} onClick={() => save.run()}>
          Save version
        </Button>
      }
    >
      {latest.number > draft.baseVersion && !save.busy && (
        <Notice tone="warning">
          {latest.author?.name ?? "Hedgerow"} has saved version {latest.number}
          {latest.message && ` (“${latest.message}”)`} since you began. Saving merges your changes with it,
          and asks you about any clash.
        </Notice>
      )}
      {conflict && (
        <ConflictDialog conflict={conflict} onSettle={save.run} onClose={() => setConflict(undefined)} />
      )}
    </Editor>
  );
}
