"use client";

import { templates } from "@hedgerow/language/templates";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useTeam } from "@/kit/session/session";
import { useDraft } from "@/kit/session/use-draft";
import { href, useParam } from "@/kit/ui/address";
import { ButtonLink } from "@/kit/ui/button";
import { EmptyState, Loading } from "@/kit/ui/feedback";
import { PageHeader, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Workbench } from "../editor/workbench";
import { modelHref, newDraftsOf } from "../model";
import { createModel } from "./create-model";
import { Gallery } from "./gallery";

/** `from` is a template's slug, or the name of an uploaded file that waits as a draft. */
function NewText({ from }: { from: string }): ReactNode {
  const team = useTeam();
  const router = useRouter();
  const template = templates.find(({ slug }) => slug === from);
  const drafting = useDraft(newDraftsOf(team.id) + from, template?.text);
  const { draft, setDraft } = drafting;
  const [created, setCreated] = useState(false);
  if (created) return <Loading />;
  if (draft === undefined) return <Gallery />;
  async function create(text: string, message: string): Promise<void> {
    const origin = template ? `From the template “${template.title}”` : `Uploaded from ${from}`;
    const id = await createModel(team.id, text, message.trim() || origin);
    setCreated(true);
    setDraft(undefined);
    router.replace(modelHref(id));
  }
  return (
    <Stack>
      <PageHeader
        above={<Link href={href("/models/new/", { team: team.id })}>All templates</Link>}
        title="New model"
        description={`From “${template?.title ?? from}”. Your team sees it once you create it.`}
      />
      <Workbench
        text={draft}
        drafting={drafting}
        onChange={(text) => setDraft(text === template?.text ? undefined : text)}
        saving={{ verb: "Create model", isWanted: true, save: create }}
      />
    </Stack>
  );
}

export function NewModelPage(): ReactNode {
  const team = useTeam();
  const from = useParam("from");
  if (!team.canEdit)
    return (
      <EmptyState
        title="Editors write models"
        action={<ButtonLink href="/models/">See the models</ButtonLink>}
      >
        You are a viewer in {team.name}. An owner can make you an editor.
      </EmptyState>
    );
  return from ? <NewText key={team.id + from} from={from} /> : <Gallery />;
}
