import { formatBriefly, formatQuantity, reachesOf } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { BUDGET_KEY, Budget } from "@/features/populations/budget";
import { WhoGains } from "@/features/populations/who-gains";
import { Answer } from "@/features/results/headline";
import { BarList } from "@/kit/charts/bar-list";
import { designStroke } from "@/kit/charts/palette";
import { SeriesChart } from "@/kit/charts/series-chart";
import { DesignName } from "@/kit/charts/swatch";
import { Notice } from "@/kit/ui/feedback";
import { Columns, Fold, Muted, Section, Stack } from "@/kit/ui/layout";
import styles from "./comparison.module.css";
import { EffectTable } from "./effect-table";
import { type ComparedMetric, type Findings, yardsticksOf } from "./findings";
import { FigureTable, InputTable } from "./side-by-side";

function listNames(designs: Findings["designs"]): string {
  return new Intl.ListFormat("en-GB").format(designs.map(({ name }) => `“${name}”`));
}

function MetricBars({
  metric,
  designs,
  reach,
}: {
  metric: ComparedMetric;
  reach?: number;
  designs: Findings["designs"];
}): ReactNode {
  const { label, unit, cells } = metric;
  const bars = designs.map(({ name, colour }, at) => {
    const value = cells[at]?.value ?? null;
    const text = value === null ? "does not apply" : formatQuantity(value, unit, formatBriefly);
    return { label: name, value, text, colour: designStroke(colour).colour };
  });
  return (
    <BarList
      title={`${label}, by design`}
      category="Design"
      measure={label}
      unit={unit}
      reach={reach}
      bars={bars}
    />
  );
}

function Charts({ findings }: { findings: Findings }): ReactNode {
  const { designs, metrics, charts, measure } = findings;
  const reaches = reachesOf(findings);
  const uptakeUnit = metrics.find(({ key }) => key === "uptake")?.unit;
  return (
    <Columns>
      {metrics
        .filter(({ key }) => ["uptake", "publicCost", measure?.key].includes(key))
        .map((metric) => (
          <MetricBars key={metric.key} metric={metric} designs={designs} reach={reaches[metric.key]} />
        ))}
      {charts.map(({ key, label, lines, ...chart }) => (
        <SeriesChart
          key={key}
          {...chart}
          reach={chart.unit === uptakeUnit ? (reaches.uptake ?? 0) / 5 : undefined}
          note={`Shown for each design: ${label}.`}
          traces={lines.map(({ name, colour, x, y }) => ({ label: name, x, y, ...designStroke(colour) }))}
        />
      ))}
    </Columns>
  );
}

/** Each warning once, with the designs that it concerns. */
function Cautions({ designs }: Pick<Findings, "designs">): ReactNode {
  const messages = new Set(designs.flatMap(({ warnings }) => warnings.map(({ message }) => message)));
  if (messages.size === 0) return null;
  return (
    <Section title="Cautions" description="What to know before relying on these figures.">
      <Stack gap={2}>
        {[...messages].map((message) => {
          const concerned = designs.filter(({ warnings }) => warnings.some((one) => one.message === message));
          return (
            <Notice key={message} tone="warning">
              <strong>{concerned.length === designs.length ? "Every design" : listNames(concerned)}:</strong>{" "}
              {message}
            </Notice>
          );
        })}
      </Stack>
    </Section>
  );
}

/** A gain that comes from kinder assumptions looks free, but no budget can buy it. */
function AssumptionNotice({ findings: { designs, inputs } }: { findings: Findings }): ReactNode {
  const assuming = designs.filter((_, at) => inputs.some(({ lever, cells }) => !lever && cells[at]?.differs));
  return (
    assuming.length > 0 && (
      <Notice>
        {listNames(assuming)} {assuming.length > 1 ? "change" : "changes"} an assumption, and not only policy
        levers. The public cost leaves out whatever it would take to bring that about.
      </Notice>
    )
  );
}

/** The budget's chart stands in its own section, where that is shown. */
function withoutBudget(findings: Findings): Findings {
  return { ...findings, charts: findings.charts.filter(({ key }) => key !== BUDGET_KEY) };
}

interface FindingsProps {
  findings: Findings;
  /** Those that a brief's author chose. The comparison's sentence then stands in the first. */
  sections?: string[];
  afterCharts?: ReactNode;
  beforeCautions?: ReactNode;
}

/** What follows a comparison's opening sentence. */
export function FindingsView({ findings, sections, afterCharts, beforeCautions }: FindingsProps): ReactNode {
  const has = (section: string): boolean => sections?.includes(section) ?? true;
  const { designs, inputs, metrics, outcomes } = findings;
  const others = metrics.filter(({ scorecard }) => !scorecard);
  return (
    <Stack gap={6}>
      {sections?.includes("EFFECTS") && (
        <Section title="What the comparison shows">
          <Answer small>{findings.sentence}</Answer>
          {designs.length > 1 && <EffectTable findings={findings} />}
          <AssumptionNotice findings={findings} />
        </Section>
      )}
      {!has("EFFECTS") && <AssumptionNotice findings={findings} />}
      {!sections && designs.length > 1 && (
        <Stack>
          <EffectTable findings={findings} />
          <AssumptionNotice findings={findings} />
        </Stack>
      )}
      {has("CHARTS") && (
        <Section title="Charts">
          <Charts findings={withoutBudget(findings)} />
        </Section>
      )}
      {afterCharts}
      {has("POPULATION") && <WhoGains designs={designs} {...yardsticksOf(findings)} />}
      {has("BUDGET") && <Budget charts={findings.charts} />}
      {has("DESIGNS") && designs.length > 1 && (
        <Section title="The designs" description="What each one changes, and what comes of it.">
          {inputs.length > 0 ? <InputTable findings={findings} /> : <Muted>They have the same inputs.</Muted>}
          <dl className={styles.accounts}>
            {designs.map(
              ({ index, name, colour, description, effect }) =>
                effect && (
                  <div key={index}>
                    <dt>
                      <DesignName colour={colour}>{name}</DesignName>
                    </dt>
                    <dd>
                      {description && <Muted>{description}</Muted>}
                      <p>{effect.sentence}</p>
                    </dd>
                  </div>
                ),
            )}
          </dl>
        </Section>
      )}
      {has("SCORECARD") && (
        <Section
          title="Scorecard"
          description="Under a variant's figure stand the error of its method, if it has one, and its difference from the baseline with that difference's range."
        >
          <FigureTable
            label="Scorecard"
            designs={designs}
            metrics={metrics.filter(({ scorecard }) => scorecard)}
            outcomes={outcomes}
          />
          <Stack gap={1}>
            {metrics.map(
              ({ key, label, help, scorecard }) =>
                scorecard && (
                  <Muted key={key} small>
                    <strong>{label}.</strong> {help}
                  </Muted>
                ),
            )}
          </Stack>
          {others.length > 0 && (
            <div data-screen-only>
              <Fold title="All other figures">
                <FigureTable label="All other figures" designs={designs} metrics={others} />
              </Fold>
            </div>
          )}
        </Section>
      )}
      {beforeCautions}
      <Cautions designs={designs} />
    </Stack>
  );
}
