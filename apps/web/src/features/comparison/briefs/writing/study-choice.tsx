import type { Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { worthScale } from "@/features/robustness/robustness";
import { useScenario } from "@/features/scenarios/scenario";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { NumberInput } from "@/kit/parameters/controls";
import { href } from "@/kit/ui/address";
import { Field, Select } from "@/kit/ui/inputs";
import { Muted } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import type { Brief } from "../brief";
import type { Draft } from "./draft";

const StudiesQuery = graphql(`
  query StudiesForBrief($id: ID!) {
    scenario(id: $id) { studies(kind: ROBUSTNESS, first: 50) { nodes { id name status stale } } }
  }
`);

interface StudyChoiceProps extends Pick<Draft, "studyId" | "worth"> {
  /** What the preview has of the chosen study. */
  findings: Brief["robustness"] | undefined;
  onChange: (choice: Partial<Draft>) => void;
}

function WorthField({ worth, findings, onChange }: StudyChoiceProps): ReactNode {
  if (!findings) return null;
  const { unit, shown, stored } = worthScale(findings.measure.unit, findings.publicCost.unit);
  const read = (typed: Json): Draft["worth"] =>
    typeof typed === "number" ? stored(typed) : (typed as string | null);
  return (
    <Field
      label={`Worth (${unit})`}
      help="What the state would pay for one more unit. Left empty, it is the study's own."
      error={typeof worth === "string" ? "Give a number, or leave it empty." : undefined}
    >
      <NumberInput
        unit=""
        nullLabel="The study's own"
        value={typeof worth === "number" ? shown(worth) : worth}
        onChange={(typed) => onChange({ worth: read(typed) })}
      />
    </Field>
  );
}

export function StudyChoice(props: StudyChoiceProps): ReactNode {
  const { studyId, onChange } = props;
  const { id } = useScenario().scenario;
  const found = useLiveQuery(StudiesQuery, { id }, ["STUDY", "VERSION", "VARIANT"]).data?.scenario.studies
    .nodes;
  if (!found) return null;
  const studies = found.filter(({ status }) => status === "SUCCEEDED");
  const start = href("/scenario/studies/new/", { id, kind: "robustness" });
  return (
    <>
      {(studies.length > 0 || studyId) && (
        <Field label="Robustness study">
          <Select
            value={studyId ?? ""}
            onChange={({ target }) => onChange({ studyId: target.value || null, worth: null })}
          >
            <option value="">None</option>
            {studyId && !studies.some((study) => study.id === studyId) && (
              <option value={studyId}>An earlier study</option>
            )}
            {studies.map((study) => (
              <option key={study.id} value={study.id} disabled={study.stale}>
                {study.name}
                {study.stale && " (out of date)"}
              </option>
            ))}
          </Select>
        </Field>
      )}
      {studyId && <WorthField {...props} />}
      {studies.every(({ stale }) => stale) && (
        <Muted small>
          To show whether the verdict holds under other assumptions,{" "}
          <Link href={start}>run a robustness study</Link>. What you have written here is kept.
        </Muted>
      )}
    </>
  );
}
