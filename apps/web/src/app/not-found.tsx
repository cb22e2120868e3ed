"use client";

import type { ReactNode } from "react";
import { Doorway } from "@/session/doorway";
import { ButtonLink } from "@/ui/button";
import { PageHeader } from "@/ui/layout";

export default function NotFoundPage(): ReactNode {
  return (
    <Doorway>
      <PageHeader title="No such page" description="The address may be mistyped or incomplete." />
      <ButtonLink href="/">Go to the scenarios</ButtonLink>
    </Doorway>
  );
}
