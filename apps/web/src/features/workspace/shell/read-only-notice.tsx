import type { ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { Notice } from "@/kit/ui/feedback";

const ServerStatus = graphql(`
  query ServerStatus { serverStatus { readOnly reason } }
`);

/** Says so while the server refuses changes. Pages are told to catch up when that begins and ends. */
export function ReadOnlyNotice(): ReactNode {
  const status = useLiveQuery(ServerStatus, {}, ["CATCH_UP"]).data?.serverStatus;
  return status?.readOnly && <Notice tone="error">{status.reason}</Notice>;
}
