import { useEffect, useRef } from "react";
import type { AnyVariables, DocumentInput } from "urql";
import { type LiveQuery, useLiveQuery } from "@/kit/graphql/use-live-query";
import type { StudyState } from "./study";

/** The larger a study's findings, the fewer times they are read while it runs. */
function readingsOf({ expectedPoints }: StudyState): number {
  return expectedPoints > 2000 ? 20 : 100;
}

/** Reads what a study has found, and again only when it has come a visible step further. */
export function useFindings<Data, Variables extends AnyVariables>(
  study: StudyState,
  document: DocumentInput<Data, Variables>,
  variables: Variables,
  pause = false,
): LiveQuery<Data> {
  const query = useLiveQuery(document, variables, [], { keepPrevious: true, pause });
  const step = `${study.status} ${Math.ceil(study.progress * readingsOf(study))} ${study.answer}`;
  const read = useRef(step);
  useEffect(() => {
    if (read.current !== step) query.refresh();
    read.current = step;
  });
  return query;
}
