"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { href, useParam } from "@/kit/ui/address";
import { Button, ButtonLink } from "@/kit/ui/button";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Section, Stack } from "@/kit/ui/layout";
import { useModel } from "../model";
import { ModelDocument } from "./model-document";

const SourceQuery = graphql(`
  query ModelSource($id: ID!, $version: Int!) { model(id: $id, version: $version) { source } }
`);

export function DocumentPage(): ReactNode {
  const { id, latest } = useModel();
  const version = Number.parseInt(useParam("version") ?? "", 10) || latest.number;
  const isEarlier = version !== latest.number;
  const earlier = useLiveQuery(SourceQuery, { id, version }, [], { pause: !isEarlier });
  return (
    <Stack>
      {isEarlier && (
        <Notice
          tone="warning"
          action={
            <ButtonLink small href={href("/model/document/", { id })}>
              Read version {latest.number}
            </ButtonLink>
          }
        >
          This is not the latest version.
        </Notice>
      )}
      <Section
        title={`Version ${version} in words`}
        actions={
          <div data-screen-only>
            <Button small onClick={() => print()}>
              <Printer /> Print
            </Button>
          </div>
        }
      >
        {isEarlier ? (
          <Loaded query={earlier}>{({ model }) => <ModelDocument source={model.source ?? ""} />}</Loaded>
        ) : (
          <ModelDocument source={latest.source} />
        )}
      </Section>
    </Stack>
  );
}
