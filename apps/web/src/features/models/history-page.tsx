"use client";

import type { ReactNode } from "react";
import { VersionList } from "@/features/scenarios/history/version-list";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { href, setParams, useParam } from "@/kit/ui/address";
import { Button, ButtonLink } from "@/kit/ui/button";
import { Loaded } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Columns, Muted, Row, Section } from "@/kit/ui/layout";
import { useCursor } from "@/kit/ui/table";
import { TextDiff } from "@/kit/ui/text-diff";
import { toast } from "@/kit/ui/toast";
import { SavedTextFields, useModel } from "./model";
import { downloadText } from "./text-file";

const VersionsQuery = graphql(`
  query ModelVersions($id: ID!, $after: String) {
    model(id: $id) {
      versions(first: 20, after: $after) {
        nodes { number message createdAt author { name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);
const DiffQuery = graphql(`
  query ModelDiff($id: ID!, $from: Int!, $to: Int!) {
    model(id: $id, version: $to) {
      title source
      diff(from: $from, to: $to) { beforeLine before afterLine after }
    }
  }
`);
const Restore = graphql(
  `
    mutation RestoreModel($input: RestoreModelVersionInput!) {
      restoreModelVersion(input: $input) { ...SavedTextFields }
    }
  `,
  [SavedTextFields],
);

function Changes({ to }: { to: number }): ReactNode {
  const { id, latest } = useModel();
  const from = Number.parseInt(useParam("from") ?? "", 10) || Math.max(1, to - 1);
  const query = useLiveQuery(DiffQuery, { id, from, to });
  const numbers = Array.from({ length: latest.number }, (_, index) => latest.number - index);
  return (
    <Section title={`Version ${to}`}>
      {latest.number > 1 && (
        <Row>
          <Field label="Compared with">
            <Select value={from} onChange={(event) => setParams({ from: event.target.value })}>
              {numbers.map((number) => (
                <option key={number} value={number}>
                  Version {number}
                </option>
              ))}
            </Select>
          </Field>
        </Row>
      )}
      <Loaded query={query}>
        {({ model: { title, source, diff } }) => (
          <>
            {from === 1 && to === 1 ? <Muted>This is the first version.</Muted> : <TextDiff changes={diff} />}
            <Row>
              <ButtonLink small href={href("/model/document/", { id, version: to })}>
                Read this version
              </ButtonLink>
              <Button small onClick={() => downloadText(source ?? "", `${title} version ${to}`)}>
                Download as YAML
              </Button>
            </Row>
          </>
        )}
      </Loaded>
    </Section>
  );
}

export function HistoryPage(): ReactNode {
  const { id, latest, canEdit, showSaved } = useModel();
  const to = Number.parseInt(useParam("to") ?? "", 10) || latest.number;
  const { after, pager } = useCursor(id);
  const query = useLiveQuery(VersionsQuery, { id, after }, ["MODEL"]);
  async function restore(number: number): Promise<void> {
    const { restoreModelVersion: saved } = await mutate(Restore, { input: { modelId: id, number } });
    showSaved(saved);
    setParams({ from: null, to: null });
    toast(`Version ${number} is back, as version ${saved.number}.`);
  }
  return (
    <Columns>
      <Section title="Versions">
        <Loaded query={query}>
          {({ model: { versions } }) => (
            <>
              <VersionList
                versions={versions.nodes}
                latest={latest.number}
                chosen={to}
                onChoose={(number) => setParams({ from: null, to: number })}
                onRestore={canEdit ? restore : undefined}
              />
              {pager(versions.pageInfo)}
            </>
          )}
        </Loaded>
      </Section>
      <Changes to={to} />
    </Columns>
  );
}
