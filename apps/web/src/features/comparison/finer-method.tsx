import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import type { Comparison } from "./use-comparison";

const Save = graphql(`
  mutation SaveFinerMethod($input: SaveScenarioInput!) {
    saveScenario(input: $input) { __typename ... on ScenarioVersion { number } }
  }
`);

/** Offers the finer method where the verdict may rest on this one's error. The comparison then starts its own runs. */
export function FinerMethodNotice({ comparison }: { comparison: Comparison }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const method = comparison.findings?.method;
  const finer = method?.finer;
  const rerun = useAction(async ({ label, changes }: NonNullable<typeof finer>) => {
    const baseVersion = comparison.scenarioVersion.number;
    const { saveScenario: answer } = await mutate(Save, {
      input: { scenarioId: scenario.id, baseVersion, changes, message: `A finer method: ${label}` },
    });
    if (answer.__typename !== "ScenarioVersion")
      throw new Error("Someone has just changed the method, so nothing was saved.");
    toast(`Version ${answer.number} has the finer method. History can bring back the one before.`);
  });
  if (!method || !comparison.complete || !(method.couldChangeVerdict || method.missing.length > 0))
    return null;
  const advice = !finer
    ? "The model has no finer method that all these designs can take."
    : canEdit
      ? `${finer.help} The rerun saves that method as a new version of the scenario.`
      : "An editor can rerun the comparison on a finer method.";
  return (
    <Notice
      tone="warning"
      action={
        finer &&
        canEdit && (
          <Button small busy={rerun.busy} onClick={() => rerun.run(finer)}>
            Rerun on a finer method
          </Button>
        )
      }
    >
      <strong>
        {method.couldChangeVerdict
          ? "The method's error leaves the verdict open."
          : "The method's error was not computed."}
      </strong>{" "}
      {advice} <HelpLink to="comparisons#a-finer-method">About this</HelpLink>
    </Notice>
  );
}
