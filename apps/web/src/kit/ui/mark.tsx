import type { ReactNode } from "react";

/** A price tree, grown upright. */
export function Mark({ size = 24 }: { size?: number }): ReactNode {
  return (
    <svg width={size} height={size} viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" rx="7" fill="var(--accent)" />
      <path
        d="M16 26v-5m0 0-5.5-6M16 21l5.5-6m-11 0L7 9m3.5 6L13.5 7m8 8-3-8m3 8L25 9"
        fill="none"
        stroke="var(--paper)"
        strokeWidth="2.2"
        strokeLinecap="round"
      />
    </svg>
  );
}
