"use client";

import { changesBetween, countOf } from "@hedgerow/parameters";
import { useRouter } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { needsRun, startRun } from "@/features/results/run";
import { query } from "@/kit/graphql/client";
import { describeError } from "@/kit/graphql/errors";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { refuseUnreadable } from "@/kit/parameters/use-check";
import { useDraft } from "@/kit/session/use-draft";
import { useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { EmptyState, Loaded, NotFound, Notice } from "@/kit/ui/feedback";
import { Field, Input } from "@/kit/ui/inputs";
import { Columns, Muted, Stack } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { useDesigns } from "../designs";
import { scenarioHref, useScenario } from "../scenario";
import { type Choices, type Conflict, settle } from "./conflict";
import { ConflictDialog } from "./conflict-dialog";
import { Editor } from "./editor";
import { useLabelSave } from "./use-label-save";
import {
  draftOf,
  saveVariantDraft,
  upToDate,
  type Variant,
  type VariantDraft,
  VariantQuery,
} from "./variant-draft";
import { withLabelsFollowing } from "./variant-labels";

function VariantNotices({ variant, draft }: { variant?: Variant; draft: VariantDraft }): ReactNode {
  const { latest } = useScenario().scenario;
  return (
    <>
      {variant?.archivedAt && (
        <Notice tone="warning">This variant is archived, so it cannot be changed.</Notice>
      )}
      {variant && variant.issues.length > 0 && (
        <Notice tone="error">
          <strong>This variant no longer fits its scenario.</strong>{" "}
          {variant.issues.map(({ message }) => message).join(" ")} Saving keeps what the form shows.
        </Notice>
      )}
      {variant && variant.latest.number > draft.baseVersion && (
        <Notice tone="warning">
          {variant.latest.author?.name ?? "Hedgerow"} has saved version {variant.latest.number} of this
          variant since you began. Saving merges your changes with it, and asks you about any clash.
        </Notice>
      )}
      {latest.number > draft.scenarioVersion && (
        <Notice tone="warning">
          The baseline has moved to version {latest.number} since you began. Your changes will be laid over
          that.
        </Notice>
      )}
    </>
  );
}

function VariantEditor({ variant }: { variant?: Variant }): ReactNode {
  const router = useRouter();
  const { scenario, model, schema, canEdit } = useScenario();
  const readOnly = !canEdit || Boolean(variant?.archivedAt);
  const saved = draftOf(schema, scenario.latest, variant);
  const drafting = useDraft(`variant:${scenario.id}:${variant?.id ?? "new"}`, saved);
  const { setDraft } = drafting;
  const draft = readOnly ? saved : upToDate(schema, drafting.draft);
  const baseline = useDesigns(scenario.id).data?.[0];
  const [conflict, setConflict] = useState<{ clashing: Conflict; theirs: VariantDraft; thenRun: boolean }>();
  const { saveLabels, dialog } = useLabelSave();
  const nameInput = useRef<HTMLInputElement>(null);

  async function runBoth(variantId: string): Promise<void> {
    if (needsRun(baseline?.latestRun)) await startRun({ scenarioId: scenario.id });
    await startRun({ scenarioId: scenario.id, variantId });
  }

  async function send(sent: VariantDraft, thenRun: boolean): Promise<void> {
    refuseUnreadable(schema, sent.values);
    if (sent.name.trim() === "") {
      nameInput.current?.focus();
      throw new Error("Give the variant a name.");
    }
    const answer = await saveVariantDraft(schema, scenario.id, variant?.id, sent, saveLabels);
    if ("conflicts" in answer) {
      const current = (await query(VariantQuery, { id: variant?.id ?? "" })).variant;
      // The clashes are only those of the version that they were found against.
      if (current.latest.number !== answer.latestVersion) return send(sent, thenRun);
      return setConflict({ clashing: answer, theirs: draftOf(schema, scenario.latest, current), thenRun });
    }
    toast(answer.report);
    if (thenRun) await runBoth(answer.id).catch((error) => toast(describeError(error).message, "error"));
    setDraft(undefined);
    router.push(scenarioHref(scenario.id, answer.id));
  }
  const save = useAction(send, { inline: true });

  function resolve(choices: Choices): void {
    if (!conflict) return;
    const { clashing, theirs, thenRun } = conflict;
    const values = settle(
      schema,
      { start: draft.start.values, yours: draft.values, theirs: theirs.values },
      clashing,
      choices,
    );
    // Any new name or description has been stored by now, so `theirs` has it.
    const rebased = { ...theirs, values, message: draft.message };
    setConflict(undefined);
    setDraft(rebased);
    void save.run(rebased, thenRun);
  }

  function edit(change: Partial<VariantDraft>): void {
    save.clear();
    const examples = model.examples.flatMap(({ variants }) => variants);
    setDraft(withLabelsFollowing(schema, examples, draft, { ...draft, ...change }));
  }

  const refusal = (path: string): string | undefined =>
    save.failure?.issues.find((issue) => issue.path === path)?.message;
  const nothingToSave = variant !== undefined && !drafting.exists && draft.start.fits;
  return (
    <Editor
      values={draft.values}
      reference={{ label: "Baseline", values: draft.baseline }}
      message={draft.message}
      drafting={drafting}
      failure={save.failure}
      readOnly={readOnly}
      summary={`${countOf(changesBetween(schema, draft.baseline, draft.values).length, "difference")} from the baseline.`}
      onChange={edit}
      onDiscard={() => {
        save.clear();
        drafting.discard("Your edits were discarded.");
      }}
      actions={
        <>
          <Button
            tone="primary"
            busy={save.busy}
            disabled={nothingToSave}
            onClick={() => save.run(draft, true)}
          >
            Save and run
          </Button>
          <Button busy={save.busy} disabled={nothingToSave} onClick={() => save.run(draft, false)}>
            Save only
          </Button>
        </>
      }
    >
      <Stack gap={1}>
        <h2>{variant ? `Variant “${variant.name}”` : "New variant"}</h2>
        <Muted>
          A variant holds only what differs from the baseline, and follows the baseline in everything else.
        </Muted>
      </Stack>
      {!save.busy && <VariantNotices variant={variant} draft={draft} />}
      <Columns>
        <Field label="Variant name" error={refusal("name")}>
          <Input
            ref={nameInput}
            required
            disabled={readOnly}
            value={draft.name}
            onChange={(event) => edit({ name: event.target.value })}
          />
        </Field>
        <Field label="Description (optional)" error={refusal("description")}>
          <Input
            disabled={readOnly}
            value={draft.description}
            onChange={(event) => edit({ description: event.target.value })}
          />
        </Field>
      </Columns>
      {draft.followed && (
        <Notice
          action={
            <Button
              small
              onClick={() =>
                setDraft({
                  ...draft,
                  name: draft.start.name,
                  description: draft.start.description,
                  followed: false,
                })
              }
            >
              Keep the old words
            </Button>
          }
        >
          The name and the description told of the old values, so they have changed with them.
        </Notice>
      )}
      {dialog}
      {conflict && (
        <ConflictDialog
          conflict={conflict.clashing}
          onSettle={resolve}
          onClose={() => setConflict(undefined)}
        />
      )}
    </Editor>
  );
}

export function EditVariantPage(): ReactNode {
  const id = useParam("variant");
  const { scenario, canEdit } = useScenario();
  const existing = useLiveQuery(VariantQuery, { id: id ?? "" }, ["VARIANT", "VERSION"], { pause: !id });
  if (!id)
    return canEdit ? (
      <VariantEditor />
    ) : (
      <EmptyState title="You cannot add a variant here">
        That takes an editor's role, and a scenario that is not archived.
      </EmptyState>
    );
  return (
    <Loaded query={existing}>
      {({ variant }) =>
        variant.scenario.id === scenario.id ? <VariantEditor key={id} variant={variant} /> : <NotFound />
      }
    </Loaded>
  );
}
