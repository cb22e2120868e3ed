"use client";

import { FileDown, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { fetchFile } from "@/features/results/export/fetch-file";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Doorway } from "@/kit/ui/doorway";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { PageHeader, Row, Stack } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import { type Brief, BriefFields } from "./brief";
import styles from "./brief.module.css";
import { editionHref, Sheet } from "./sheet";

const BriefQuery = graphql(
  `query Brief($token: String!, $edition: Int) { brief(token: $token, edition: $edition) { ...BriefFields } }`,
  [BriefFields],
);

function Published({ brief, token }: { brief: Brief; token: string }): ReactNode {
  const save = useAction(fetchFile, { inline: true });
  const word = brief.downloads.find(({ format }) => format === "docx");
  const latest = brief.editions.length;
  const tools = (
    <Row>
      {word && (
        <Button small busy={save.busy} onClick={() => save.run(word.url)}>
          <FileDown /> Download for Word
        </Button>
      )}
      <Button small onClick={() => print()}>
        <Printer /> Print
      </Button>
    </Row>
  );
  return (
    <Stack>
      {brief.edition < latest && (
        <Notice tone="warning">
          This is edition {brief.edition}, which has been replaced.{" "}
          <a href={editionHref(token)}>Read edition {latest}</a>.
        </Notice>
      )}
      {save.failure && <Notice tone="error">{save.failure.message}</Notice>}
      <Sheet brief={brief} token={token} tools={tools} />
    </Stack>
  );
}

/** A published comparison. It needs no account, and links to nothing of the team's. */
export function BriefPage(): ReactNode {
  const [token = "", asked] = [useParam("token"), useParam("edition")];
  // What is no number is asked for as 0, which no edition has.
  const edition = asked === undefined ? null : /^\d{1,9}$/.test(asked) ? Number(asked) : 0;
  const query = useLiveQuery(BriefQuery, { token, edition });
  if (query.failure?.code === "NOT_FOUND")
    return (
      <Doorway>
        <PageHeader
          title="There is no brief at this link"
          description="Its authors may have withdrawn it, or the address may be incomplete."
        />
      </Doorway>
    );
  if (query.failure?.code === "BAD_USER_INPUT")
    return (
      <Doorway>
        <PageHeader
          title="This brief has no such edition"
          description={<a href={editionHref(token)}>Read its latest edition</a>}
        />
      </Doorway>
    );
  return (
    <main className={styles.sheet}>
      <Loaded query={query}>{({ brief }) => <Published brief={brief} token={token} />}</Loaded>
    </main>
  );
}
