import { countOf, followedPath, type Json, type Parameter, valueAt } from "@hedgerow/parameters";
import { MessageSquare, MessageSquarePlus, StickyNote } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Button, IconButton } from "@/kit/ui/button";
import { useScenario } from "../scenario";
import styles from "./discussion.module.css";
import { ParameterDialog } from "./parameter-dialog";

const OpenThreadsQuery = graphql(`
  query OpenThreads($id: ID!) { scenario(id: $id) { comments(first: 100, resolved: false) { nodes { path } } } }
`);

/** What stands beside each field of a form that holds `values`, and the dialog that it opens. */
export function useFieldMarks(values: Json): {
  marks: (parameter: Parameter) => ReactNode;
  dialog: ReactNode;
} {
  const { scenario, canEdit } = useScenario();
  const { data } = useLiveQuery(OpenThreadsQuery, { id: scenario.id }, ["COMMENT", "VERSION"]);
  const [opened, open] = useState<string>();

  function marks({ path: inForm, label }: Parameter): ReactNode {
    // Notes count list items as the saved version does, which a draft may not.
    const path = followedPath(values, scenario.latest.parameters, inForm);
    if (path === undefined || valueAt(scenario.latest.parameters, path) === undefined) return null;
    const noted = scenario.notes.some((note) => note.path === path);
    const threads = data?.scenario.comments.nodes.filter((thread) => thread.path === path).length ?? 0;
    const button = (icon: ReactNode, text: string): ReactNode => (
      <Button small tone="quiet" aria-label={`${text} on ${label}`} onClick={() => open(path)}>
        {icon} {text}
      </Button>
    );
    return (
      <span className={styles.marks}>
        {noted && button(<StickyNote />, "Note")}
        {threads > 0 && button(<MessageSquare />, countOf(threads, "open thread"))}
        {canEdit && !noted && threads === 0 && (
          <IconButton label={`Discuss ${label}`} onClick={() => open(path)}>
            <MessageSquarePlus />
          </IconButton>
        )}
      </span>
    );
  }
  return { marks, dialog: opened && <ParameterDialog path={opened} onClose={() => open(undefined)} /> };
}
