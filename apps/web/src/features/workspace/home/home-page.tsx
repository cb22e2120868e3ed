"use client";

import { Plus, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { NewScenarioDialog } from "@/features/scenarios/new-scenario-dialog";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { setParams, useParam } from "@/kit/ui/address";
import { Button, ButtonLink, Segments } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, PageHeader, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { type Model, ModelsQuery } from "./models";
import { Question } from "./question";
import { ScenarioList } from "./scenario-list";

const VIEWS = [
  { value: "", label: "By question" },
  { value: "list", label: "All scenarios" },
];

/** Each question asks the server for its scenarios, so a team's older models are left to their own page. */
const MOST_OWN_QUESTIONS = 8;

function Home({ models }: { models: Model[] }): ReactNode {
  const team = useTeam();
  const view = useParam("view") === "list" ? "list" : "";
  const [startingWith, setStartingWith] = useState<Model>();
  const own = models.filter(({ written }) => written);
  const asked = [...models.filter(({ written }) => !written), ...own.slice(0, MOST_OWN_QUESTIONS)];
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
          {asked.map((model) => (
            <Question key={model.id} model={model} onNew={() => setStartingWith(model)} />
          ))}
        </div>
      )}
      <Muted>
        {own.length > MOST_OWN_QUESTIONS ? "Your team has more models. " : "Is your question another? "}
        <Link href="/models/">{team.canEdit ? "See all models, or write your own" : "See all models"}</Link>.
      </Muted>
      {startingWith && (
        <NewScenarioDialog models={models} first={startingWith} onClose={() => setStartingWith(undefined)} />
      )}
    </Stack>
  );
}

export function HomePage(): ReactNode {
  const query = useLiveQuery(ModelsQuery, { team: useTeam().id }, ["MODEL"]);
  return <Loaded query={query}>{({ models }) => <Home models={models} />}</Loaded>;
}
