"use client";

import { Plus, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { setParams, useParam } from "@/kit/ui/address";
import { Button, ButtonLink, Segments } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { PageHeader, Stack } from "@/kit/ui/layout";
import { type Model, ModelsQuery } from "./models";
import { NewScenarioDialog } from "./new-scenario-dialog";
import { Question } from "./question";
import { ScenarioList } from "./scenario-list";

const VIEWS = [
  { value: "", label: "By question" },
  { value: "list", label: "All scenarios" },
];

function Home({ models }: { models: Model[] }): ReactNode {
  const team = useTeam();
  const view = useParam("view") === "list" ? "list" : "";
  const [startingWith, setStartingWith] = useState<Model>();
  const newButton = team.canEdit && (
    <Button tone="primary" onClick={() => setStartingWith(models[0])}>
      <Plus /> New scenario
    </Button>
  );
  return (
    <Stack gap={5}>
      <PageHeader
        title="What would a subsidy change?"
        description="An investor who can wait often does, even when a project already pays. Open a scenario to see what each policy design brings, and what it costs."
        actions={
          <>
            <Segments
              label="View"
              options={VIEWS}
              value={view}
              onChange={(chosen) => setParams({ view: chosen })}
            />
            {team.canEdit && (
              <ButtonLink href="/import/">
                <Upload /> Import
              </ButtonLink>
            )}
            {newButton}
          </>
        }
      />
      {view === "list" ? (
        <ScenarioList key={team.id} models={models} newButton={newButton} />
      ) : (
        <div>
          {models.map((model) => (
            <Question key={model.id} model={model} onNew={() => setStartingWith(model)} />
          ))}
        </div>
      )}
      {startingWith && (
        <NewScenarioDialog models={models} first={startingWith} onClose={() => setStartingWith(undefined)} />
      )}
    </Stack>
  );
}

export function HomePage(): ReactNode {
  return <Loaded query={useLiveQuery(ModelsQuery, {})}>{({ models }) => <Home models={models} />}</Loaded>;
}
