import { formatQuantity } from "@hedgerow/parameters";
import { type ReactNode, useState } from "react";
import { RunInvestors } from "@/features/populations/run-investors";
import { DesignName } from "@/kit/charts/swatch";
import { Segments } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Columns, Facts, Section, Stack } from "@/kit/ui/layout";
import { Decisions } from "./decisions";
import { InvestorDownloads } from "./export/run-tools";
import { Headlines } from "./headline";
import type { NamedModel } from "./help";
import { MetricTable } from "./metric-table";
import type { Result, Solved } from "./result";
import { ResultCharts } from "./result-charts";
import { ResultTable } from "./result-table";
import { RunTree } from "./run-tree";

const MODES = [
  { value: "mixed", label: "Overlaid" },
  { value: "apart", label: "Side by side" },
] as const;

function Diagnostics({ diagnostics: { method, facts, warnings } }: Pick<Result, "diagnostics">): ReactNode {
  return (
    <Stack>
      {warnings.map(({ message }) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      <p>{method}</p>
      <Facts facts={facts.map(({ label, value, unit }) => ({ label, value: formatQuantity(value, unit) }))} />
    </Stack>
  );
}

/** A whole result. Given several designs, it sets them side by side; tables and diagnostics are the last one's. */
export function ResultView({ designs, model }: { designs: Solved[]; model?: NamedModel }): ReactNode {
  const [mode, setMode] = useState<"mixed" | "apart">("mixed");
  const chosen = designs.at(-1);
  if (!chosen) return null;
  const several = designs.length > 1;
  const { diagnostics, charts, population } = chosen.result;
  const groups =
    population && chosen.runId ? chosen.result.tables.find(({ key }) => key === "groups") : undefined;
  const tables = chosen.result.tables.filter((table) => table !== groups);
  const whose = several ? `For “${chosen.name}”.` : undefined;
  const cautions = diagnostics.warnings.length;
  return (
    <Stack gap={6}>
      <Stack gap={3}>
        <Headlines designs={designs} />
        {cautions > 0 && (
          <p>
            <a href="#diagnostics">
              Read {cautions === 1 ? "one caution" : `${cautions} cautions`} about this result
            </a>
          </p>
        )}
      </Stack>
      {chosen.result.decisions && (
        <Section
          title="Decisions"
          description="What the investor does at each price, and where the price may go."
          actions={<HelpLink to="reading-results#the-decision-map">How to read it</HelpLink>}
        >
          {mode === "apart" && several ? (
            <Columns>
              {designs.map((design) => (
                <Stack key={design.name + design.colour} gap={2}>
                  <DesignName colour={design.colour}>{design.name}</DesignName>
                  <Decisions designs={[design]} />
                </Stack>
              ))}
            </Columns>
          ) : (
            <Decisions designs={designs} />
          )}
        </Section>
      )}
      {charts.length > 0 && (
        <Section
          title="Charts"
          actions={
            several && <Segments label="Designs in charts" options={MODES} value={mode} onChange={setMode} />
          }
        >
          <ResultCharts designs={designs} mode={mode} />
        </Section>
      )}
      {designs.some(({ treeOfRun }) => treeOfRun) && (
        <Section
          title="Decisions"
          description="What the investor does in each future that the price may bring."
        >
          <Columns>
            {designs.map(
              ({ name, treeOfRun }) =>
                treeOfRun && (
                  <RunTree
                    key={treeOfRun}
                    runId={treeOfRun}
                    title={several ? `Price tree: ${name}` : "Price tree"}
                  />
                ),
            )}
          </Columns>
        </Section>
      )}
      {population && chosen.runId && (
        <RunInvestors
          key={chosen.runId}
          runId={chosen.runId}
          population={population}
          groups={groups?.rows.nodes.map(({ cells }) => String(cells[0])) ?? []}
          whose={whose}
          actions={<InvestorDownloads runId={chosen.runId} />}
        />
      )}
      <Section title="All figures">
        <MetricTable designs={designs} model={model} />
      </Section>
      {tables.length > 0 && (
        <Section title="Tables" description={whose}>
          <Stack gap={5}>
            {tables.map((table) => (
              <ResultTable key={table.key} table={table} />
            ))}
          </Stack>
        </Section>
      )}
      <div id="diagnostics">
        <Section title="How it was solved" description={whose}>
          <Diagnostics diagnostics={diagnostics} />
        </Section>
      </div>
    </Stack>
  );
}
