import type { ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { DifferenceFields, DifferenceTable } from "@/kit/parameters/differences";
import { setParams } from "@/kit/ui/address";
import { Loaded } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { useScenario } from "../scenario";

const DiffQuery = graphql(
  `
    query VersionDiff($id: ID!, $variant: ID!, $ofVariant: Boolean!, $from: Int!, $to: Int!) {
      scenario(id: $id) @skip(if: $ofVariant) { diff(from: $from, to: $to) { ...DifferenceFields } }
      variant(id: $variant) @include(if: $ofVariant) { diff(from: $from, to: $to) { ...DifferenceFields } }
    }
  `,
  [DifferenceFields],
);

interface VersionDiffProps {
  /** The scenario's own versions, unless given. */
  variantId?: string;
  latest: number;
  from: number;
  to: number;
}

export function VersionDiff({ variantId, latest, from, to }: VersionDiffProps): ReactNode {
  const { id } = useScenario().scenario;
  const query = useLiveQuery(DiffQuery, { id, variant: variantId ?? "", ofVariant: !!variantId, from, to });
  if (latest === 1)
    return <Muted>There is only one version so far. Each save adds one, and none is ever changed.</Muted>;
  const chooser = (label: string, end: "from" | "to"): ReactNode => (
    <Field label={label}>
      <Select
        value={{ from, to }[end]}
        onChange={(event) => setParams({ from, to, [end]: event.target.value })}
      >
        {Array.from({ length: latest }, (_, back) => latest - back).map((number) => (
          <option key={number} value={number}>
            Version {number}
          </option>
        ))}
      </Select>
    </Field>
  );
  return (
    <Stack>
      <Row gap={3}>
        {chooser("From", "from")}
        {chooser("To", "to")}
      </Row>
      <Loaded query={query}>
        {({ scenario, variant }) => {
          const differences = (variant ?? scenario)?.diff ?? [];
          return differences.length > 0 ? (
            <DifferenceTable differences={differences} before={`Version ${from}`} after={`Version ${to}`} />
          ) : (
            <Muted>
              {from === to ? "Choose two different versions." : "These two have the same values."}
            </Muted>
          );
        }}
      </Loaded>
    </Stack>
  );
}
