import { isObject, type Json, type JsonObject } from "@hedgerow/parameters";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { Button } from "@/kit/ui/button";
import { useAction } from "@/kit/ui/use-action";
import { type StudyRequest, startStudy } from "./start";
import { type Study, studyHref } from "./study";

/** "at-least" is AT_LEAST to GraphQL. */
const asEnum = (value: Json | undefined): string | undefined =>
  typeof value === "string" ? value.toUpperCase().replace("-", "_") : undefined;

/** A study's `spec` is its request with the defaults filled in, but for how it spells choices and names variants. */
function requestOf({ spec, comparedVariants }: Study): StudyRequest {
  const { direction, better, variants, ranges, slices, ...rest } = spec as JsonObject;
  const compared = Array.isArray(ranges) && {
    variantIds: comparedVariants.flatMap(({ id, archivedAt }) => (archivedAt ? [] : id)),
    ranges: ranges.filter(isObject).map((range) => ({ ...range, distribution: asEnum(range.distribution) })),
  };
  return {
    ...rest,
    direction: asEnum(direction),
    better: asEnum(better),
    ...compared,
  } as unknown as StudyRequest;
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
