"use client";

import { Tooltip } from "radix-ui";
import { type ReactNode, Suspense } from "react";
import { Toasts } from "@/kit/ui/toast";

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <Tooltip.Provider delayDuration={400}>
      {/* Pages read the query string, which is unknown when they are exported. */}
      <Suspense>{children}</Suspense>
      <Toasts />
    </Tooltip.Provider>
  );
}
