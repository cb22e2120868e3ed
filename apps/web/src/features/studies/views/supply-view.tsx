import type { ReactNode } from "react";
import { SupplyFields, SupplyReport } from "@/features/populations/supply-report";
import { Answer } from "@/features/results/headline";
import { graphql } from "@/kit/graphql/graphql";
import { Loaded } from "@/kit/ui/feedback";
import { Muted, Stack } from "@/kit/ui/layout";
import type { Study } from "../study";
import { useFindings } from "../use-findings";

const SupplyQuery = graphql(
  `query SupplyFindings($id: ID!) { study(id: $id) { supply { ...SupplyFields } } }`,
  [SupplyFields],
);

export function SupplyView({ study }: { study: Study }): ReactNode {
  const isUnderWay = study.status === "QUEUED" || study.status === "RUNNING";
  const query = useFindings(study, SupplyQuery, { id: study.id }, isUnderWay);
  if (isUnderWay) return <Muted>The curve appears here by itself, once every investor is solved.</Muted>;
  return (
    <Loaded query={query}>
      {({ study: { supply } }) =>
        supply && (
          <Stack gap={5}>
            <Answer>{supply.sentence}</Answer>
            {supply.levels.length > 0 && <SupplyReport supply={supply} />}
          </Stack>
        )
      }
    </Loaded>
  );
}
