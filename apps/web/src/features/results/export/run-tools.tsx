import type { ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { DownloadFields, DownloadMenu } from "./download-menu";
import { QueryThis } from "./query-this";

const RunDownloads = graphql(
  `query RunDownloads($id: ID!) { run(id: $id) { downloads { ...DownloadFields } } }`,
  [DownloadFields],
);

const RUN_METRICS = `query RunMetrics($id: ID!) {
  run(id: $id) {
    result {
      answer
      metrics { key label value standardError unit }
    }
  }
}`;

export function InvestorDownloads({ runId }: { runId: string }): ReactNode {
  const { data } = useLiveQuery(RunDownloads, { id: runId });
  return (
    <DownloadMenu
      downloads={data?.run.downloads.filter(({ format }) => format.startsWith("investors")) ?? []}
    />
  );
}

/** The ways to take away the result of a run that has succeeded. */
export function RunTools({ runId }: { runId: string }): ReactNode {
  const { data } = useLiveQuery(RunDownloads, { id: runId });
  return (
    <>
      <DownloadMenu downloads={data?.run.downloads ?? []} />
      <QueryThis query={RUN_METRICS} variables={{ id: runId }} />
    </>
  );
}
