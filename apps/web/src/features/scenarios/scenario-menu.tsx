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
import { ForkDialog, useCanFork } from "./history/fork-dialog";
import { useScenario } from "./scenario";

const Update = graphql(`
  mutation UpdateScenario($input: UpdateScenarioInput!) { updateScenario(input: $input) { id } }
`);
const Archive = graphql(`mutation ArchiveScenario($id: ID!) { archiveScenario(id: $id) { id } }`);

function DetailsDialog({ onClose }: { onClose: () => void }): ReactNode {
  // What the dialog opened with, so that only what the user changed is sent.
  const [scenario] = useState(useScenario().scenario);
  function submit(read: (name: string) => string): Promise<unknown> {
    const changed = (name: string, was: string): string | undefined =>
      read(name) === was ? undefined : read(name);
    const tags = changed("tags", scenario.tags.join(", "))
      ?.split(",")
      .map((tag) => tag.trim())
      .filter(Boolean);
    return mutate(Update, {
      input: {
        scenarioId: scenario.id,
        name: changed("name", scenario.name),
        description: changed("description", scenario.description),
        tags,
      },
    });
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
        <Input name="name" required defaultValue={scenario.name} />
      </Field>
      <Field label="Description">
        <TextArea name="description" rows={5} defaultValue={scenario.description} />
      </Field>
      <Field label="Tags" help="Separate them with commas.">
        <Input name="tags" defaultValue={scenario.tags.join(", ")} />
      </Field>
    </FormDialog>
  );
}

export function ScenarioMenu(): ReactNode {
  const { scenario, canEdit } = useScenario();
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
        {canFork && <MenuItem onSelect={() => setForking(true)}>Fork</MenuItem>}
        <MenuItem href={href("/runs/", { team: scenario.team.id, scenario: scenario.id })}>
          See its runs
        </MenuItem>
        {canEdit && <MenuItem onSelect={() => archive.run()}>Archive</MenuItem>}
      </Menu>
      {forking && <ForkDialog version={scenario.latest.number} onClose={() => setForking(false)} />}
      {editing && <DetailsDialog onClose={() => setEditing(false)} />}
    </>
  );
}
