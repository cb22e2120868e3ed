"use client";

import type { ReactNode } from "react";
import { ButtonLink } from "@/kit/ui/button";
import { Doorway } from "@/kit/ui/doorway";
import { PageHeader } from "@/kit/ui/layout";

export default function NotFoundPage(): ReactNode {
  return (
    <Doorway>
      <PageHeader title="No such page" description="The address may be mistyped or incomplete." />
      <ButtonLink href="/">Go to the scenarios</ButtonLink>
    </Doorway>
  );
}
