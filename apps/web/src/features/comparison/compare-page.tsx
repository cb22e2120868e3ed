"use client";

import { ChevronDown } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import { DownloadMenu } from "@/features/results/export/download-menu";
import { QueryThis } from "@/features/results/export/query-this";
import { Answer } from "@/features/results/headline";
import { AddVariantLink } from "@/features/scenarios/add-variant-link";
import { type Design, useDesigns } from "@/features/scenarios/designs";
import { useScenario } from "@/features/scenarios/scenario";
import { DesignName } from "@/kit/charts/swatch";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { EmptyState, Loaded } from "@/kit/ui/feedback";
import { Check } from "@/kit/ui/inputs";
import { Row, Stack } from "@/kit/ui/layout";
import { usePage } from "@/kit/ui/table";
import { AwaitedDesigns } from "./awaited-designs";
import { BriefList } from "./briefs/brief-list";
import { PublishButton } from "./briefs/publish";
import styles from "./comparison.module.css";
import { FindingsView } from "./findings-view";
import { FinerMethodNotice } from "./finer-method";
import { MeasurePicker, useMeasure } from "./measure";
import { ShortRanking } from "./short-ranking";
import { useComparison } from "./use-comparison";

const MOST_VARIANTS = 8;
const CHOICES_A_PAGE = 24;
/** In the address, since an empty parameter stands for the default choice. */
const NONE = "none";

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

function VariantChoice({ variants, chosen }: { variants: Design[]; chosen: string[] }): ReactNode {
  const { shown, pager } = usePage(variants, CHOICES_A_PAGE);
  function toggle(toggled: string): void {
    const ids = chosen.includes(toggled) ? chosen.filter((id) => id !== toggled) : [...chosen, toggled];
    setParams({ variants: ids.join() || NONE });
  }
  const [unfolded, setUnfolded] = useState(false);
  return (
    <>
      <div className={styles.unfold}>
        <Button small aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          Variants: {chosen.length} of {variants.length} <ChevronDown />
        </Button>
      </div>
      <fieldset className={styles.choice} data-unfolded={unfolded || chosen.length === 0}>
        <legend>
          Variants to set against the baseline{variants.length > MOST_VARIANTS && ", up to eight"}
        </legend>
        {shown.map(({ id = "", name, colour }) => (
          <Check
            key={id}
            label={<DesignName colour={colour}>{name}</DesignName>}
            checked={chosen.includes(id)}
            disabled={chosen.length >= MOST_VARIANTS && !chosen.includes(id)}
            onChange={() => toggle(id)}
          />
        ))}
        {pager}
      </fieldset>
    </>
  );
}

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
                  <PublishButton
                    variantIds={variantIds}
                    scenarioVersion={comparison.scenarioVersion.number}
                    ready={comparison.complete && !query.loading}
                  />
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
  const wanted = useParam("variants")?.split(",");
  const variants = designs.slice(1);
  const variantIds = variants
    .flatMap(({ id }) => (id && (wanted?.includes(id) ?? true) ? [id] : []))
    .slice(0, MOST_VARIANTS);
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
  return (
    <Stack gap={6}>
      <Loaded query={designs}>{(data) => <Compare designs={data} />}</Loaded>
      <BriefList />
    </Stack>
  );
}
