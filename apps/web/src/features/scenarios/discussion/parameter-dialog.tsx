import { findParameter, formatParameter } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useDraft } from "@/kit/session/use-draft";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Notice } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, TextArea } from "@/kit/ui/inputs";
import { Muted, Section } from "@/kit/ui/layout";
import { useScenario } from "../scenario";
import styles from "./discussion.module.css";
import { NewThread, Threads } from "./threads";

const SetNote = graphql(`
  mutation SetNote($input: SetParameterNoteInput!) { setParameterNote(input: $input) { path } }
`);

function Note({ path }: { path: string }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const saved = scenario.notes.find((note) => note.path === path)?.text ?? "";
  const { draft, exists, setDraft } = useDraft(`note:${scenario.id}:${path}`, saved);
  const [began, setBegan] = useState(saved);
  function begin(): void {
    setBegan(saved);
    setDraft(saved);
  }
  async function save(): Promise<void> {
    await mutate(SetNote, { input: { scenarioId: scenario.id, path, text: draft } });
    setDraft(undefined);
  }
  const editing = canEdit && exists;
  const edit = canEdit && !editing && (
    <Button small onClick={begin}>
      {saved ? "Edit the note" : "Add a note"}
    </Button>
  );
  return (
    <Section title="Where the value comes from" actions={edit}>
      {editing ? (
        <Form submit="Save note" onSubmit={save} onCancel={() => setDraft(undefined)}>
          {saved !== began && saved !== draft && (
            <Notice tone="warning">
              Someone has changed the note meanwhile, and saving replaces theirs: “{saved}”
            </Notice>
          )}
          <Field label="Note" help="Published briefs show it as a source. Empty it to remove it.">
            <TextArea autoFocus value={draft} onChange={(event) => setDraft(event.target.value)} />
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
