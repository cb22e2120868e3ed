import { useScenario } from "@/features/scenarios/scenario";
import { useDraft } from "@/kit/session/use-draft";

/** A form's settings. They outlast a reload and the study's start, so that the next study can vary them. */
export function useStudyDraft<Draft>(
  kind: string,
  suggested: Draft,
): { draft: Draft; edit: (change: Partial<Draft>) => void; reset?: () => void } {
  const { draft, exists, setDraft } = useDraft(`study:${useScenario().scenario.id}:${kind}`, suggested);
  return {
    draft,
    edit: (change) => setDraft({ ...draft, ...change }),
    reset: exists ? () => setDraft(undefined) : undefined,
  };
}
