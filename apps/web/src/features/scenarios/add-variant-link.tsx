import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/kit/ui/button";
import { useScenario, variantHref } from "./scenario";

/** Nothing for those who may not add one. */
export function AddVariantLink(): ReactNode {
  const { scenario, canEdit } = useScenario();
  return (
    canEdit && (
      <ButtonLink tone="primary" href={variantHref(scenario.id)}>
        <Plus /> Add variant
      </ButtonLink>
    )
  );
}
