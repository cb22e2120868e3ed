"use client";

import type { ReactNode } from "react";
import { Button } from "@/kit/ui/button";
import { EmptyState } from "@/kit/ui/feedback";

export function Crash(): ReactNode {
  return (
    <EmptyState
      title="This page has met an error"
      action={<Button onClick={() => location.reload()}>Reload the page</Button>}
    >
      Nothing that was saved is lost, and your unsaved edits are kept in this browser.
    </EmptyState>
  );
}
