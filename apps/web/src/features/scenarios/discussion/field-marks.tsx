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
  query OpenThreads($id: ID!, $after: String) {
    scenario(id: $id) {
      comments(first: 100, resolved: false, after: $after) { nodes { path } pageInfo { hasNextPage endCursor } }
    }
  }
`);

/** What stands beside each field of a form that holds `values`, and the dialog that it opens. */
export function useFieldMarks(
  values: Json,
  isBaseline: boolean,
): {
  /** The labels of the notes that go with their rows if these values are saved. */
  lostNotes: string[];
  marks: (parameter: Parameter, compact?: boolean) => ReactNode;
  dialog: ReactNode;
} {
  const { scenario, canEdit } = useScenario();
  const { data } = useLiveQuery(OpenThreadsQuery, { id: scenario.id }, ["COMMENT", "VERSION"], {
    wholeList: ({ scenario }) => scenario.comments,
  });
  const [opened, open] = useState<string>();

  const saved = scenario.latest.parameters;
  const marked = [...scenario.notes, ...(data?.scenario.comments.nodes ?? [])].flatMap(
    ({ path }) => path ?? [],
  );
  // Notes count list items as the saved version does, which a draft may not. A save will move them by this rule.
  const moved = new Map(marked.map((path) => [followedPath(saved, values, path), path]));
  function savedPathOf(inForm: string): string | undefined {
    const path = moved.get(inForm) ?? followedPath(values, saved, inForm);
    return path && valueAt(saved, path) !== undefined && followedPath(saved, values, path) === inForm
      ? path
      : undefined;
  }

  function marks({ path: inForm, label }: Parameter, compact = false): ReactNode {
    const path = savedPathOf(inForm);
    if (path === undefined) return null;
    const noted = scenario.notes.some((note) => note.path === path);
    const threads = data?.scenario.comments.nodes.filter((thread) => thread.path === path).length ?? 0;
    const button = (icon: ReactNode, text: string): ReactNode =>
      compact ? (
        <IconButton label={`${text} on ${label}`} data-marked onClick={() => open(path)}>
          {icon}
        </IconButton>
      ) : (
        <Button small tone="quiet" aria-label={`${text} on ${label}`} onClick={() => open(path)}>
          {icon} {text}
        </Button>
      );
    return (
      <span className={styles.marks} data-compact={compact}>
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
  const lostNotes = scenario.notes
    .filter(({ path }) => isBaseline && followedPath(saved, values, path) === undefined)
    .map(({ label }) => label);
  return {
    marks,
    lostNotes,
    dialog: opened && <ParameterDialog path={opened} onClose={() => open(undefined)} />,
  };
}
