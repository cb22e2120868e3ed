import { Globe } from "lucide-react";
import { type ReactNode, useState } from "react";
import { UnsavedEdits } from "@/features/scenarios/editing/unsaved-edits";
import { useScenario } from "@/features/scenarios/scenario";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useDraft } from "@/kit/session/use-draft";
import { Button, ButtonLink } from "@/kit/ui/button";
import { CopyDialog } from "@/kit/ui/copy";
import { Dialog } from "@/kit/ui/dialog";
import { Form } from "@/kit/ui/form";
import { Field, Input, TextArea } from "@/kit/ui/inputs";

const Publish = graphql(`
  mutation PublishBrief($input: PublishBriefInput!) { publishBrief(input: $input) { url } }
`);

interface Pins {
  variantIds: string[];
  /** The version on show, so that nothing unseen is published. */
  scenarioVersion: number;
}

function PublishDialog({ onClose, ...pins }: Pins & { onClose: () => void }): ReactNode {
  const { scenario } = useScenario();
  const { draft, setDraft } = useDraft(`brief:${scenario.id}`, {
    title: scenario.name,
    text: "",
    byline: "",
  });
  const [url, setUrl] = useState<string | null>(null);
  const bind = (name: keyof typeof draft) => ({
    value: draft[name],
    onChange: ({ target }: { target: { value: string } }) => setDraft({ ...draft, [name]: target.value }),
  });
  async function publish(): Promise<void> {
    const { publishBrief } = await mutate(Publish, { input: { scenarioId: scenario.id, ...pins, ...draft } });
    setDraft(undefined);
    setUrl(publishBrief.url);
  }
  if (url)
    return (
      <CopyDialog
        title="The brief is published"
        description="Anyone with this link can read it. You can revoke the link at the foot of this page."
        label="Link to the brief"
        value={url}
        onClose={onClose}
      >
        <ButtonLink href={url} target="_blank">
          Open the brief
        </ButtonLink>
      </CopyDialog>
    );
  return (
    <Dialog
      wide
      keepsDrafts
      title="Publish as a brief"
      description="The comparison is frozen at a link that needs no account. It shows the names, descriptions and parameters of the scenario and these variants, and the notes on parameters. Comments and members stay private."
      onClose={onClose}
    >
      <UnsavedEdits consequence="The brief will not have them. Save them first if it should." />
      <Form submit="Publish" onSubmit={publish} onCancel={onClose}>
        <Field label="Title">
          <Input required {...bind("title")} />
        </Field>
        <Field label="Your text" help="What you conclude, and why. An empty line starts a paragraph.">
          <TextArea rows={8} {...bind("text")} />
        </Field>
        <Field label="Published by" help="Left empty, the brief names nobody.">
          <Input {...bind("byline")} />
        </Field>
      </Form>
    </Dialog>
  );
}

export function PublishButton({ ready, ...pins }: Pins & { ready: boolean }): ReactNode {
  // Held from the click on, as the page behind the dialog may move.
  const [seen, setSeen] = useState<Pins>();
  if (!useScenario().canEdit) return null;
  return (
    <>
      <Button small tone="primary" disabled={!ready} onClick={() => setSeen(pins)}>
        <Globe /> Publish as a brief
      </Button>
      {seen && <PublishDialog {...seen} onClose={() => setSeen(undefined)} />}
    </>
  );
}
