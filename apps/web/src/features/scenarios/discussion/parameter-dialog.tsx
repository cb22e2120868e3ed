import { findParameter, formatParameter } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useDraft } from "@/kit/session/use-draft";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Form } from "@/kit/ui/form";
import { Field, TextArea } from "@/kit/ui/inputs";
import { Muted, Section } from "@/kit/ui/layout";
import { useLabelSave } from "../editing/use-label-save";
import { useScenario } from "../scenario";
import styles from "./discussion.module.css";
import { NewThread, Threads } from "./threads";

const SetNote = graphql(`
  mutation SetNote($input: SetParameterNoteInput!) { setParameterNote(input: $input) { path } }
`);

interface NoteDraft {
  text: string;
  /** The note that the edit began from. */
  base: string;
}

function Note({ path }: { path: string }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const saved = scenario.notes.find((note) => note.path === path)?.text ?? "";
  const drafting = useDraft<NoteDraft | string>(`note:${scenario.id}:${path}`, saved);
  const { exists, setDraft, discard } = drafting;
  // A draft that is only a text has no base, and begins from what is saved now.
  const draft = typeof drafting.draft === "string" ? { text: drafting.draft, base: saved } : drafting.draft;
  const { saveLabels, dialog } = useLabelSave();
  async function save(): Promise<void> {
    await saveLabels({ yours: { text: draft.text }, base: { text: draft.base } }, ({ text }, base) =>
      mutate(SetNote, { input: { scenarioId: scenario.id, path, text, base: base.text } }),
    );
    setDraft(undefined);
  }
  const cancel = (): void =>
    draft.text === draft.base ? setDraft(undefined) : discard("Your edit of the note was discarded.");
  const editing = canEdit && exists;
  const edit = canEdit && !editing && (
    <Button small onClick={() => setDraft(draft)}>
      {saved ? "Edit the note" : "Add a note"}
    </Button>
  );
  return (
    <Section title="Where the value comes from" actions={edit}>
      {editing ? (
        <Form submit="Save note" onSubmit={save} onCancel={cancel}>
          {dialog}
          <Field label="Note" help="Published briefs show it as a source. Empty it to remove it.">
            <TextArea
              autoFocus
              value={draft.text}
              onChange={(event) => setDraft({ ...draft, text: event.target.value })}
            />
          </Field>
        </Form>
      ) : saved ? (
        <p className={styles.body}>{saved}</p>
      ) : (
        <Muted>Nobody has noted a source yet.</Muted>
      )}
    </Section>
  );
}

/** The note and the threads of a parameter of the saved baseline. */
export function ParameterDialog({ path, onClose }: { path: string; onClose: () => void }): ReactNode {
  const { scenario, schema, canEdit } = useScenario();
  const parameter = findParameter(schema, scenario.latest.parameters, path);
  const topic = { scenarioId: scenario.id, path };
  return (
    <Dialog
      wide
      keepsDrafts
      title={parameter?.label ?? "A former parameter"}
      description={
        parameter
          ? `In the baseline: ${formatParameter(parameter.schema, parameter.value)}.`
          : "The current version no longer has it."
      }
      onClose={onClose}
    >
      <Note path={path} />
      <Section title="Discussion">
        {canEdit && parameter && <NewThread topic={topic} label="Comment on this parameter" />}
        <Threads topic={topic} canEdit={canEdit} empty="No comments on it yet." />
      </Section>
    </Dialog>
  );
}
