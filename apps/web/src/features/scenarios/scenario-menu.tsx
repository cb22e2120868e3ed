import { declaredCurrency } from "@hedgerow/parameters";
import { Ellipsis } from "lucide-react";
import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { href } from "@/kit/ui/address";
import { IconButton } from "@/kit/ui/button";
import { FormDialog } from "@/kit/ui/dialog";
import { Field, Input, TextArea } from "@/kit/ui/inputs";
import { Menu, MenuItem } from "@/kit/ui/menu";
import { useAction } from "@/kit/ui/use-action";
import { ConvertDialog } from "./editing/convert-dialog";
import { useLabelSave } from "./editing/use-label-save";
import { ForkDialog, useCanFork } from "./history/fork-dialog";
import { useScenario } from "./scenario";

const Update = graphql(`
  mutation UpdateScenario($input: UpdateScenarioInput!) { updateScenario(input: $input) { id } }
`);
const Archive = graphql(`mutation ArchiveScenario($id: ID!) { archiveScenario(id: $id) { id } }`);

function DetailsDialog({ onClose }: { onClose: () => void }): ReactNode {
  // What the dialog opened with is the base, against which others' changes merge or clash.
  const [{ id: scenarioId, name, description, tags: baseTags }] = useState(useScenario().scenario);
  const { saveLabels, dialog } = useLabelSave();
  function submit(read: (name: string) => string): Promise<unknown> {
    const typedTags = read("tags")
      .split(",")
      .map((tag) => tag.trim())
      .filter(Boolean);
    const tags = read("tags") === baseTags.join(", ") ? baseTags : typedTags;
    return saveLabels(
      { yours: { name: read("name"), description: read("description") }, base: { name, description } },
      (yours, base) =>
        mutate(Update, { input: { scenarioId, ...yours, tags, base: { ...base, tags: baseTags } } }),
    );
  }
  return (
    <FormDialog
      title="Name, description and tags"
      description="Changing these makes no new version."
      submit="Save"
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Name">
        <Input name="name" required defaultValue={name} />
      </Field>
      <Field label="Description">
        <TextArea name="description" rows={5} defaultValue={description} />
      </Field>
      <Field label="Tags" help="Separate them with commas.">
        <Input name="tags" defaultValue={baseTags.join(", ")} />
      </Field>
      {dialog}
    </FormDialog>
  );
}

export function ScenarioMenu(): ReactNode {
  const { scenario, schema, canEdit } = useScenario();
  const [converting, setConverting] = useState(false);
  const [editing, setEditing] = useState(false);
  const [forking, setForking] = useState(false);
  const canFork = useCanFork();
  const archive = useAction(() => mutate(Archive, { id: scenario.id }));
  return (
    <>
      <Menu
        trigger={
          <IconButton label="Scenario actions">
            <Ellipsis />
          </IconButton>
        }
      >
        {canEdit && <MenuItem onSelect={() => setEditing(true)}>Edit name, description and tags</MenuItem>}
        {canEdit && declaredCurrency(schema) && (
          <MenuItem onSelect={() => setConverting(true)}>Convert at a rate</MenuItem>
        )}
        {canFork && <MenuItem onSelect={() => setForking(true)}>Fork</MenuItem>}
        <MenuItem href={href("/runs/", { team: scenario.team.id, scenario: scenario.id })}>
          See its runs
        </MenuItem>
        {canEdit && <MenuItem onSelect={() => archive.run()}>Archive</MenuItem>}
      </Menu>
      {forking && <ForkDialog version={scenario.latest.number} onClose={() => setForking(false)} />}
      {converting && <ConvertDialog onClose={() => setConverting(false)} />}
      {editing && <DetailsDialog onClose={() => setEditing(false)} />}
    </>
  );
}
