import { Globe } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { Button } from "@/kit/ui/button";
import { useMeasure } from "../measure";
import { writingHref } from "./brief";

/** Leads to the page on which the brief is written. */
export function PublishButton({ ready, variantIds }: { ready: boolean; variantIds: string[] }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const router = useRouter();
  const address = writingHref(scenario.id, { variantIds, ...useMeasure() });
  return (
    canEdit && (
      <Button small tone="primary" disabled={!ready} onClick={() => router.push(address)}>
        <Globe /> Publish as a brief
      </Button>
    )
  );
}
