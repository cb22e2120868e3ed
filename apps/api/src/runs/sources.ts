import type * as runs from "@hedgerow/core/runs";

export type Run = runs.Run;
