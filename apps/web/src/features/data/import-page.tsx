"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { scenarioHref } from "@/features/scenarios/scenario";
import { useTeam } from "@/kit/session/session";
import { href } from "@/kit/ui/address";
import { EmptyState } from "@/kit/ui/feedback";
import { PageHeader, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { ScenarioImport } from "./scenario-import";

export function ImportPage(): ReactNode {
  const team = useTeam();
  const router = useRouter();
  return (
    <Stack gap={5}>
      <PageHeader
        above={<Link href={href("/", { team: team.id })}>Scenarios</Link>}
        title="Import a scenario"
        description={`Make a new scenario of ${team.name}, with its variants, from a file. You see what it holds before anything is stored.`}
      />
      {team.canEdit ? (
        <ScenarioImport
          key={team.id}
          target={{ teamId: team.id }}
          onImported={(id) => router.push(scenarioHref(id))}
        />
      ) : (
        <EmptyState title="Only editors can import">
          Ask one of the team's owners to make you an editor.
        </EmptyState>
      )}
    </Stack>
  );
}
