import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Prefetching would spend the browser's few connections on pages that hold no data. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
