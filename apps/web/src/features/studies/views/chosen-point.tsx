import type { ParameterChange } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Notice } from "@/kit/ui/feedback";
import { Facts } from "@/kit/ui/layout";
import { KeepVariant } from "../keep-variant";
import type { Study } from "../study";

interface ChosenPointProps {
  study: Study;
  readings: { label: string; text: string }[];
  /** Left out for a point that cannot be kept. */
  changes?: ParameterChange[];
}

export function ChosenPoint({ study, readings, changes }: ChosenPointProps): ReactNode {
  return (
    <Notice action={changes && <KeepVariant study={study} changes={changes} />}>
      <Facts facts={readings.map(({ label, text }) => ({ label, value: text }))} />
    </Notice>
  );
}
