import { useDraftScope } from "@/features/scenarios/scenario";
import { useDraft } from "@/kit/session/use-draft";

/** A form's settings. They outlast a reload and the study's start, so that the next study can vary them. */
export function useStudyDraft<Draft>(
  kind: string,
  suggested: Draft,
): { draft: Draft; edit: (change: Partial<Draft>) => void; reset?: () => void } {
  const { draft, exists, setDraft, discard } = useDraft(`study:${useDraftScope()}:${kind}`, suggested);
  return {
    draft,
    edit: (change) => setDraft({ ...draft, ...change }),
    reset: exists ? () => discard("The suggested settings are back.") : undefined,
  };
}
