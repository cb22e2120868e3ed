"use client";

import { rootParameter, scalarsOf } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ParameterPicker } from "@/kit/parameters/parameter-picker";
import { setParams, useParam } from "@/kit/ui/address";
import { Button, Segments } from "@/kit/ui/button";
import { Muted, Row, Section } from "@/kit/ui/layout";
import { useScenario } from "../scenario";
import styles from "./discussion.module.css";
import { ParameterDialog } from "./parameter-dialog";
import { NewThread, THREAD_VIEWS, Threads } from "./threads";

export function DiscussionPage(): ReactNode {
  const { scenario, schema, canEdit } = useScenario();
  const view = useParam("view") === "resolved" ? "resolved" : "";
  const path = useParam("path");
  const topic = { scenarioId: scenario.id };
  return (
    <div className={styles.page}>
      <Section
        title="Comments"
        description="On the scenario, its parameters and its runs."
        actions={
          <Segments
            label="Threads shown"
            options={THREAD_VIEWS}
            value={view}
            onChange={(view) => setParams({ view })}
          />
        }
      >
        {canEdit && !view && <NewThread topic={topic} label="Comment on the scenario" />}
        <Threads
          topic={topic}
          resolved={view === "resolved"}
          canEdit={canEdit}
          empty={view ? "No thread has been resolved." : "No thread is open."}
        />
      </Section>
      <Section
        title="Notes on parameters"
        description="Where the values come from. Briefs cite them as sources."
      >
        {canEdit && (
          <Row>
            <ParameterPicker
              label="Note or discuss a parameter"
              parameters={scalarsOf(rootParameter(schema, scenario.latest.parameters))}
              onPick={(parameter) => setParams({ path: parameter.path })}
            />
          </Row>
        )}
        {scenario.notes.length === 0 ? (
          <Muted>No parameter has a note yet.</Muted>
        ) : (
          <ul>
            {scenario.notes.map((note) => (
              <li key={note.path} className={styles.thread}>
                <Row spread>
                  <strong>{note.label}</strong>
                  <Button
                    small
                    aria-label={`Open ${note.label}`}
                    onClick={() => setParams({ path: note.path })}
                  >
                    Open
                  </Button>
                </Row>
                <p className={styles.body}>{note.text}</p>
              </li>
            ))}
          </ul>
        )}
      </Section>
      {path && <ParameterDialog path={path} onClose={() => setParams({ path: null })} />}
    </div>
  );
}
