"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Answer } from "@/features/results/headline";
import { formatDay } from "@/kit/format/dates";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Doorway } from "@/kit/ui/doorway";
import { Loaded } from "@/kit/ui/feedback";
import { PageHeader, Row, Stack } from "@/kit/ui/layout";
import { Mark } from "@/kit/ui/mark";
import { FindingsView } from "../findings-view";
import { type Brief, BriefQuery } from "./brief";
import styles from "./brief.module.css";
import { Grounds } from "./grounds";

function Sheet({ brief }: { brief: Brief }): ReactNode {
  const { title, text, byline, publishedAt, model, findings } = brief;
  return (
    <Stack gap={6}>
      <Stack>
        <Row spread>
          <span className={styles.masthead}>
            <Mark /> Policy brief
          </span>
          <span data-screen-only>
            <Button small onClick={() => print()}>
              <Printer /> Print
            </Button>
          </span>
        </Row>
        <PageHeader
          above={[byline, formatDay(publishedAt)].filter(Boolean).join(" · ")}
          title={title}
          description={model.question}
        />
        <div className={styles.finding}>
          <Answer>{findings.sentence}</Answer>
        </div>
        {text && <p className={styles.text}>{text}</p>}
      </Stack>
      <FindingsView findings={findings} />
      <Grounds brief={brief} />
    </Stack>
  );
}

/** A published comparison. It needs no account, and links to nothing of the team's. */
export function BriefPage(): ReactNode {
  const query = useLiveQuery(BriefQuery, { token: useParam("token") ?? "" });
  if (query.failure?.code === "NOT_FOUND")
    return (
      <Doorway>
        <PageHeader
          title="There is no brief at this link"
          description="Its authors may have withdrawn it, or the address may be incomplete."
        />
      </Doorway>
    );
  return (
    <main className={styles.sheet}>
      <Loaded query={query}>{({ brief }) => <Sheet brief={brief} />}</Loaded>
    </main>
  );
}
