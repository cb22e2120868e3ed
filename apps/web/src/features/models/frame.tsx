"use client";

import { Ellipsis, Plus } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { DeleteButton } from "@/features/people/deletion";
import { ModelChoiceFields, NewScenarioDialog } from "@/features/scenarios/new-scenario-dialog";
import { mutate } from "@/kit/graphql/client";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useOwningTeam } from "@/kit/session/session";
import { useDrafts } from "@/kit/session/use-draft";
import { currentPage, href, useParam } from "@/kit/ui/address";
import { Button, ButtonLink, IconButton } from "@/kit/ui/button";
import { Badge, Loaded, NotFound, Notice } from "@/kit/ui/feedback";
import { PageHeader, Row, Stack, Tabs } from "@/kit/ui/layout";
import { Menu, MenuItem } from "@/kit/ui/menu";
import { useAction } from "@/kit/ui/use-action";
import { draftOfModel, MODEL_PAGES, ModelContext, modelHref, type SavedText, SavedTextFields } from "./model";
import { downloadText } from "./text-file";

const ModelQuery = graphql(
  `
    query TeamModel($id: ID!) {
      model(id: $id) { ...ModelChoiceFields archivedAt team { id canEdit } latest { ...SavedTextFields } }
    }
  `,
  [ModelChoiceFields, SavedTextFields],
);
const Archive = graphql(`mutation ArchiveModel($id: ID!) { archiveModel(id: $id) { id } }`);
const Unarchive = graphql(`mutation UnarchiveModel($id: ID!) { unarchiveModel(id: $id) { id } }`);

type Model = ResultOf<typeof ModelQuery>["model"];

interface FrameProps {
  model: Model;
  team: NonNullable<Model["team"]>;
  stored: SavedText;
  children: ReactNode;
}

function Frame({ model, team, stored, children }: FrameProps): ReactNode {
  const { id, title, archivedAt } = model;
  const current = currentPage(MODEL_PAGES, usePathname());
  const [justSaved, showSaved] = useState(stored);
  const [starting, setStarting] = useState(false);
  const latest = justSaved.number > stored.number ? justSaved : stored;
  const canEdit = team.canEdit && !archivedAt;
  const isUnsaved = useDrafts(draftOfModel(id)).length > 0;
  const toggleArchive = useAction(() => (archivedAt ? mutate(Unarchive, { id }) : mutate(Archive, { id })));
  useOwningTeam(team.id);
  return (
    <Stack>
      <Stack gap={2}>
        <PageHeader
          title={title}
          actions={
            <>
              <Badge>Version {latest.number}</Badge>
              {canEdit && (
                <Button data-screen-only onClick={() => setStarting(true)}>
                  <Plus /> New scenario
                </Button>
              )}
              <Menu
                trigger={
                  <IconButton label="Model actions" data-screen-only>
                    <Ellipsis />
                  </IconButton>
                }
              >
                <MenuItem onSelect={() => downloadText(latest.source, title)}>
                  Download version {latest.number} as YAML
                </MenuItem>
                <MenuItem href={href("/", { team: team.id, view: "list", model: id })}>
                  See its scenarios
                </MenuItem>
                {canEdit && <MenuItem onSelect={() => toggleArchive.run()}>Archive</MenuItem>}
              </Menu>
            </>
          }
        />
        <Tabs
          label="Model"
          tabs={MODEL_PAGES.map((page) => ({
            label: page.label,
            href: href(page.path, { id }),
            current: page === current,
          }))}
        />
      </Stack>
      {archivedAt && (
        <Notice
          tone="warning"
          action={
            <Row>
              {team.canEdit && (
                <Button small busy={toggleArchive.busy} onClick={() => toggleArchive.run()}>
                  Bring back
                </Button>
              )}
              <DeleteButton
                kind="MODEL"
                id={id}
                teamId={team.id}
                next={href("/models/", { team: team.id })}
              />
            </Row>
          }
        >
          This model is archived. It takes no edits and no new scenarios, and those that it has go on working.
        </Notice>
      )}
      {isUnsaved && current !== MODEL_PAGES[0] && (
        <Notice
          tone="warning"
          action={
            <ButtonLink small href={modelHref(id)}>
              Back to your edits
            </ButtonLink>
          }
        >
          You have unsaved edits to the text. This page shows what was saved.
        </Notice>
      )}
      <ModelContext value={{ id, title, latest, canEdit, showSaved }}>{children}</ModelContext>
      {starting && (
        <NewScenarioDialog
          models={[model]}
          first={model}
          warning={isUnsaved && `It will use version ${latest.number}, without your unsaved edits.`}
          onClose={() => setStarting(false)}
        />
      )}
    </Stack>
  );
}

/** The heading and tabs of every page under /model/, which it renders once the model has loaded. */
export function ModelFrame({ children }: { children: ReactNode }): ReactNode {
  const id = useParam("id");
  const query = useLiveQuery(ModelQuery, { id: id ?? "" }, ["MODEL", "TEAM"], { pause: !id });
  if (!id) return <NotFound />;
  return (
    <Loaded query={query}>
      {({ model }) =>
        model.team && model.latest ? (
          <Frame key={id} model={model} team={model.team} stored={model.latest}>
            {children}
          </Frame>
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}
