import type { ReactNode } from "react";
import { Citation } from "@/features/results/citation";
import { Facts, Muted, Section, Stack } from "@/kit/ui/layout";
import type { Brief } from "./brief";
import styles from "./brief.module.css";

type Assumption = Brief["assumptions"][number];

const LEVERS = "Policy levers";
const TECHNICAL = "Technical settings";

const headingOf = ({ lever, advanced, group }: Assumption): string =>
  lever ? LEVERS : advanced ? TECHNICAL : group;

function AssumptionList({ assumptions }: Pick<Brief, "assumptions">): ReactNode {
  const between = assumptions.map(headingOf).filter((heading) => heading !== TECHNICAL);
  return (
    <div className={styles.assumptions}>
      {[...new Set([LEVERS, ...between, TECHNICAL])].map((heading) => {
        const listed = assumptions.filter((assumption) => headingOf(assumption) === heading);
        return (
          listed.length > 0 && (
            <div key={heading}>
              <h3>{heading}</h3>
              <dl>
                {listed.map(({ path, label, text }) => (
                  <div key={path}>
                    <dt>{label}</dt>
                    <dd>{text}</dd>
                  </div>
                ))}
              </dl>
            </div>
          )
        );
      })}
    </div>
  );
}

export function Assumptions({ brief }: { brief: Brief }): ReactNode {
  return (
    <Section title="Assumptions of the baseline" description={brief.scenarioDescription}>
      <AssumptionList assumptions={brief.assumptions} />
    </Section>
  );
}

/** What a brief rests on: the model, the sources of its assumptions, and the versions. */
export function Sources({ brief }: { brief: Brief }): ReactNode {
  const { model, designs, sources, findings } = brief;
  return (
    <>
      <Section title="Model and sources" description={`${model.title}. ${model.summary}`}>
        <Stack gap={2}>
          {[...new Set(findings.designs.map(({ method }) => method))].map((method) => (
            <Muted key={method}>Method: {method}</Muted>
          ))}
          <Citation model={model} />
          {sources.map(({ path, label, text }) => (
            <p key={path} className={styles.source}>
              <strong>{label}.</strong> {text}
            </p>
          ))}
        </Stack>
      </Section>
      <Section title="Versions" description="The brief is frozen on these. Later edits do not change it.">
        <Facts
          facts={[
            { label: `Scenario “${brief.scenarioName}”`, value: `Version ${brief.scenarioVersion}` },
            ...designs.flatMap(({ name, variantVersion }) =>
              variantVersion ? [{ label: `Variant “${name}”`, value: `Version ${variantVersion}` }] : [],
            ),
            ...(model.version ? [{ label: "The model's text", value: `Version ${model.version}` }] : []),
            { label: "The model's engine", value: `Version ${model.engineVersion}` },
          ]}
        />
      </Section>
    </>
  );
}
