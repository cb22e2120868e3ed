import type { ReactNode } from "react";
import { Muted } from "@/kit/ui/layout";

export function Citation({ model }: { model: { citation: string; url: string | null } }): ReactNode {
  return (
    <Muted small>
      {model.url ? (
        <a href={model.url} rel="noreferrer">
          {model.citation}
        </a>
      ) : (
        model.citation
      )}
    </Muted>
  );
}
