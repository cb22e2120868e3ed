"use client";

import { Plus, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { NewScenarioDialog } from "@/features/scenarios/new-scenario-dialog";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { setParams, useParam } from "@/kit/ui/address";
import { Button, ButtonLink, Segments } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, PageHeader, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Answers } from "./answers";
import styles from "./home.module.css";
import { type Model, ModelsQuery, type Template } from "./models";
import { Questions } from "./questions";
import { ScenarioList } from "./scenario-list";

const VIEWS = [
  { value: "", label: "By question" },
  { value: "list", label: "All scenarios" },
];

/** Each question asks the server for its scenarios, so a team's older models are left to their own page. */
const MOST_OWN_QUESTIONS = 8;

/** It teaches the language, and answers nobody's question. */
const FOR_LEARNING = "smallest";

function Home({ models, templates }: { models: Model[]; templates: Template[] }): ReactNode {
  const team = useTeam();
  const view = useParam("view") === "list" ? "list" : "";
  const [isStarting, setStarting] = useState(false);
  const own = models.filter(({ written }) => written);
  const asked = [...models.filter(({ written }) => !written), ...own.slice(0, MOST_OWN_QUESTIONS)];
  const untaken = templates.filter(
    ({ slug, question }) => slug !== FOR_LEARNING && !own.some((model) => model.question === question),
  );
  const newButton = team.canEdit && (
    <Button onClick={() => setStarting(true)}>
      <Plus /> New scenario
    </Button>
  );
  return (
    <Stack gap={6}>
      <Stack>
        <PageHeader
          title="What do you want to find out?"
          description={`An investor who can wait often does, even when a project already pays. ${
            team.canEdit
              ? "Choose a question, put in your numbers, and see which of two policy designs does more for the money."
              : "Open a scenario to see what each policy design brings, and what it costs."
          }`}
        />
        {team.canEdit && view === "" && <Questions models={asked} templates={untaken} />}
      </Stack>
      <Section
        title="Your team's scenarios"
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
      >
        {view === "list" ? (
          <ScenarioList key={team.id} models={models} newButton={newButton} />
        ) : (
          <div className={styles.answers}>
            {asked.map((model) => (
              <Answers key={model.id} model={model} />
            ))}
            <Muted>The answers to each question appear here once your team has asked it.</Muted>
          </div>
        )}
      </Section>
      {own.length > MOST_OWN_QUESTIONS && (
        <Muted>
          Your team has more models. <Link href="/models/">See them all</Link>.
        </Muted>
      )}
      {isStarting && models[0] && (
        <NewScenarioDialog models={models} first={models[0]} onClose={() => setStarting(false)} />
      )}
    </Stack>
  );
}

export function HomePage(): ReactNode {
  const query = useLiveQuery(ModelsQuery, { team: useTeam().id }, ["MODEL"]);
  return (
    <Loaded query={query}>
      {({ models, modelTemplates }) => <Home models={models} templates={modelTemplates} />}
    </Loaded>
  );
}
