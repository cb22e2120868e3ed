import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { Button } from "@/kit/ui/button";
import { useAction } from "@/kit/ui/use-action";
import { type StudyRequest, startStudy } from "./start";
import { type Study, studyHref } from "./study";

const DIRECTIONS: Record<string, "AT_LEAST" | "AT_MOST"> = { "at-least": "AT_LEAST", "at-most": "AT_MOST" };

/** A study's `spec` is its request with the defaults filled in, but for how it spells a direction. */
function requestOf({ spec }: Study): StudyRequest {
  const request = spec as unknown as StudyRequest;
  return request.kind === "seek" ? { ...request, direction: DIRECTIONS[String(request.direction)] } : request;
}

/** Puts a stale study's question to the latest version. */
export function RunAgain({ study }: { study: Study }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const router = useRouter();
  const again = useAction(async () => {
    const { name, description, variant } = study;
    const origin = { scenarioId: scenario.id, variantId: variant?.id, name, description };
    router.push(studyHref(scenario.id, await startStudy(origin, requestOf(study))));
  });
  return (
    canEdit && (
      <Button small busy={again.busy} onClick={() => again.run()}>
        Run again
      </Button>
    )
  );
}
