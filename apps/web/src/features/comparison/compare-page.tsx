"use client";

import { memo, type ReactNode } from "react";
import { DownloadMenu } from "@/features/results/export/download-menu";
import { QueryThis } from "@/features/results/export/query-this";
import { Answer } from "@/features/results/headline";
import { AddVariantLink } from "@/features/scenarios/add-variant-link";
import { type Design, useDesigns } from "@/features/scenarios/designs";
import { useScenario } from "@/features/scenarios/scenario";
import { EmptyState, Loaded } from "@/kit/ui/feedback";
import { Row, Stack } from "@/kit/ui/layout";
import { AwaitedDesigns } from "./awaited-designs";
import { PublishButton } from "./briefs/publish-button";
import { FindingsView } from "./findings-view";
import { FinerMethodNotice } from "./finer-method";
import { MeasurePicker, useMeasure } from "./measure";
import { ShortRanking } from "./short-ranking";
import { useComparison } from "./use-comparison";
import { useChosenVariants, VariantChoice } from "./variant-choice";

const EFFECTS = `query Effects($scenarioId: ID!, $variantIds: [ID!], $measure: String, $better: Better) {
  comparison(scenarioId: $scenarioId, variantIds: $variantIds) {
    findings(measure: $measure, better: $better) {
      sentence
      tables(keys: ["effects"]) { columns { key unit } rows { nodes { cells } } }
    }
  }
}`;

/** A run's progress must not redraw the charts. */
const StillFindings = memo(FindingsView);

function Compared({ designs, variantIds }: { designs: Design[]; variantIds: string[] }): ReactNode {
  const { scenario } = useScenario();
  const measure = useMeasure();
  const { query, start } = useComparison(variantIds);
  return (
    <Loaded query={query}>
      {({ comparison }) => (
        <Stack gap={5}>
          <AwaitedDesigns comparison={comparison} designs={designs} start={start} />
          {comparison.findings && (
            <>
              <Stack gap={3}>
                <ShortRanking findings={comparison.findings} />
                <Answer>{comparison.findings.sentence}</Answer>
                <FinerMethodNotice comparison={comparison} />
                <Row>
                  <PublishButton variantIds={variantIds} ready={comparison.complete && !query.loading} />
                  <DownloadMenu downloads={comparison.downloads} />
                  <QueryThis
                    query={EFFECTS}
                    variables={{ scenarioId: scenario.id, variantIds, ...measure }}
                  />
                </Row>
              </Stack>
              {comparison.findings.measure && (
                <MeasurePicker usual={comparison.measures} shown={comparison.findings.measure} />
              )}
              <StillFindings findings={comparison.findings} />
            </>
          )}
        </Stack>
      )}
    </Loaded>
  );
}

function Compare({ designs }: { designs: Design[] }): ReactNode {
  const variants = designs.slice(1);
  const variantIds = useChosenVariants(variants);
  return (
    <Stack gap={5}>
      {variants.length > 0 && <VariantChoice variants={variants} chosen={variantIds} />}
      {variantIds.length > 0 ? (
        <Compared designs={designs} variantIds={variantIds} />
      ) : (
        <EmptyState title="Nothing to compare yet" action={<AddVariantLink />}>
          {variants.length > 0
            ? "Tick at least one variant above."
            : "A comparison sets policy variants, such as a higher grant, against the baseline. This scenario has none."}
        </EmptyState>
      )}
    </Stack>
  );
}

export function ComparePage(): ReactNode {
  const designs = useDesigns(useScenario().scenario.id);
  return <Loaded query={designs}>{(data) => <Compare designs={data} />}</Loaded>;
}
