"use client";

import { type ReactNode, useState } from "react";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Loaded, Notice } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Columns, Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { useCursor } from "@/kit/ui/table";
import { toast } from "@/kit/ui/toast";
import { useAction } from "@/kit/ui/use-action";
import { scenarioHref, useScenario } from "../scenario";
import { type NamedVariant, useVariantNames } from "../variant-names";
import { ForkDialog, useCanFork } from "./fork-dialog";
import { VersionDiff } from "./version-diff";
import { VersionFields, VersionList } from "./version-list";

const OriginQuery = graphql(
  `query Origin($id: ID!) { scenario(id: $id) { origin { name version scenario { id } } } }`,
);

const VersionsQuery = graphql(
  `
    query Versions($id: ID!, $variant: ID!, $ofVariant: Boolean!, $after: String) {
      scenario(id: $id) @skip(if: $ofVariant) {
        versions(first: 15, after: $after) { nodes { ...VersionFields } pageInfo { hasNextPage endCursor } }
      }
      variant(id: $variant) @include(if: $ofVariant) {
        versions(first: 15, after: $after) {
          nodes { number message createdAt author { name } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [VersionFields],
);

const RestoreScenario = graphql(`
  mutation RestoreScenario($input: RestoreScenarioVersionInput!) { saved: restoreScenarioVersion(input: $input) { number } }
`);
const RestoreVariant = graphql(`
  mutation RestoreVariant($input: RestoreVariantVersionInput!) { saved: restoreVariantVersion(input: $input) { number } }
`);
const Unarchive = graphql(`mutation UnarchiveVariant($id: ID!) { unarchiveVariant(id: $id) { id } }`);

/** The version that the address names, if there is such a one. */
function useVersionParam(name: string, latest: number): number | undefined {
  const number = Number(useParam(name));
  return Number.isInteger(number) && number >= 1 && number <= latest ? number : undefined;
}

function Versions({ variant }: { variant?: NamedVariant }): ReactNode {
  const { scenario, canEdit } = useScenario();
  const latest = (variant ?? scenario).latest.number;
  const to = useVersionParam("to", latest) ?? latest;
  const from = useVersionParam("from", latest) ?? Math.max(1, to - 1);
  const { after, pager } = useCursor(variant?.id ?? "");
  const query = useLiveQuery(
    VersionsQuery,
    { id: scenario.id, variant: variant?.id ?? "", ofVariant: !!variant, after },
    ["VERSION", "VARIANT"],
  );
  const canFork = useCanFork() && !variant;
  const [forking, setForking] = useState<number>();

  async function restore(number: number): Promise<void> {
    const { saved } = variant
      ? await mutate(RestoreVariant, { input: { variantId: variant.id, number } })
      : await mutate(RestoreScenario, { input: { scenarioId: scenario.id, number } });
    toast(`Restored version ${number} as version ${saved.number}.`);
    setParams({ from: null, to: null });
  }

  return (
    <Columns>
      <Section title="Versions" description="Restoring one saves it as a new version, so nothing is lost.">
        <Loaded query={query}>
          {(data) => {
            const versions = (data.variant ?? data.scenario)?.versions;
            return (
              versions && (
                <>
                  <VersionList
                    versions={versions.nodes}
                    latest={latest}
                    chosen={to}
                    onChoose={(number) => setParams({ from: null, to: number })}
                    onRestore={canEdit && !variant?.archivedAt ? restore : undefined}
                    onFork={canFork ? setForking : undefined}
                  />
                  {pager(versions.pageInfo)}
                </>
              )
            );
          }}
        </Loaded>
      </Section>
      <Section title="What changed">
        <VersionDiff variantId={variant?.id} latest={latest} from={from} to={to} />
      </Section>
      {forking && <ForkDialog version={forking} onClose={() => setForking(undefined)} />}
    </Columns>
  );
}

function History({ variants, archived }: Record<"variants" | "archived", NamedVariant[]>): ReactNode {
  const { scenario, canEdit } = useScenario();
  const origin = useLiveQuery(OriginQuery, { id: scenario.id }).data?.scenario.origin;
  const wanted = useParam("variant");
  const variant = [...variants, ...archived].find(({ id }) => id === wanted);
  const unarchive = useAction((id: string) => mutate(Unarchive, { id }));
  const group = (label: string, listed: NamedVariant[]): ReactNode =>
    listed.length > 0 && (
      <optgroup label={label}>
        {listed.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </optgroup>
    );
  return (
    <Stack gap={5}>
      <Row spread gap={3}>
        <Field label="History of">
          <Select
            value={variant?.id ?? ""}
            onChange={(event) => setParams({ variant: event.target.value, from: null, to: null })}
          >
            <option value="">The baseline</option>
            {group("Variants", variants)}
            {group("Archived variants", archived)}
          </Select>
        </Field>
        {origin && (
          <Muted>
            Forked from version {origin.version} of{" "}
            {origin.scenario ? (
              <Link href={scenarioHref(origin.scenario.id)}>{origin.name}</Link>
            ) : (
              `“${origin.name}”, in another team`
            )}
            .
          </Muted>
        )}
      </Row>
      {variant?.archivedAt && (
        <Notice
          tone="warning"
          action={
            canEdit && (
              <Button small busy={unarchive.busy} onClick={() => unarchive.run(variant.id)}>
                Bring back
              </Button>
            )
          }
        >
          This variant is archived. Its versions and runs are kept.
        </Notice>
      )}
      <Versions variant={variant} />
    </Stack>
  );
}

export function HistoryPage(): ReactNode {
  const { id } = useScenario().scenario;
  const [inUse, putAway] = [useVariantNames(id), useVariantNames(id, true)];
  return (
    <Loaded query={inUse}>
      {(variants) => (
        <Loaded query={putAway}>{(archived) => <History variants={variants} archived={archived} />}</Loaded>
      )}
    </Loaded>
  );
}
