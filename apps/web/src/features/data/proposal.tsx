import { type ReactNode, useState } from "react";
import type { Conflict } from "@/features/scenarios/editing/conflict";
import { scenarioHref, useScenario } from "@/features/scenarios/scenario";
import type { FileInput, FilePreview } from "@/kit/files/use-file-preview";
import { graphql, type ResultOf } from "@/kit/graphql/graphql";
import { DifferenceFields, DifferenceTable } from "@/kit/parameters/differences";
import { ButtonLink } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Form } from "@/kit/ui/form";
import { Field, Input } from "@/kit/ui/inputs";
import { Muted, Stack } from "@/kit/ui/layout";
import styles from "./data.module.css";

export const ProposalFields = graphql(
  `fragment ProposalFields on Proposal { baseVersion issues { message } differences { ...DifferenceFields } }`,
  [DifferenceFields],
);

type Proposal = ResultOf<typeof ProposalFields>;
type Saved = { number: number } | Conflict;
type Save = (input: {
  scenarioId: string;
  baseVersion: number;
  source: string;
  file: FileInput;
}) => Promise<Saved>;

/** An estimate is stored with every digit, but few of them mean anything. */
const shorten = (text: string): string =>
  text.replace(/\d+\.\d{5,}/g, (digits) => Number(digits).toPrecision(5));

function ClashNotice({ conflict: { latestVersion, conflicts, issues } }: { conflict: Conflict }): ReactNode {
  return (
    <Notice tone="warning">
      <strong>Someone else saved version {latestVersion} first, so nothing was applied.</strong>{" "}
      {conflicts.map(({ label, theirsText }) => `${label} is now ${theirsText}. `)}
      {issues.map(({ message }) => `${message} `)}
      The table starts from their version. Apply again to replace their values.
    </Notice>
  );
}

interface Applying {
  /** Says which version was saved, until another file is given. */
  receipt: ReactNode;
  /** What a file would change, with the form that applies it. */
  offer: (proposal: Proposal, file: FileInput) => ReactNode;
}

/** Saves a file's proposal as a version. After a clash, it reads the file again over the latest one. */
export function useApplying(reading: FilePreview<unknown>, save: Save, subject = "prices"): Applying {
  const { scenario, canEdit } = useScenario();
  const [source, setSource] = useState("");
  const [last, setLast] = useState<{ saved: Saved; upload: unknown }>();
  const saved = last?.upload === reading.upload ? last?.saved : undefined;

  async function apply({ baseVersion }: Proposal, file: FileInput): Promise<void> {
    const saved = await save({ scenarioId: scenario.id, baseVersion, source, file });
    if ("conflicts" in saved) {
      setLast({ saved, upload: reading.upload });
      return reading.readAgain();
    }
    setLast({ saved, upload: undefined });
    setSource("");
    reading.setUpload(undefined);
  }

  function conclusion(proposal: Proposal, file: FileInput): ReactNode {
    if (proposal.issues.length > 0)
      return (
        <Notice tone="error">
          <strong>The scenario cannot take these values.</strong>{" "}
          {proposal.issues.map(({ message }) => message).join(" ")}
        </Notice>
      );
    if (proposal.differences.length === 0)
      return <Muted>Nothing: the scenario has these values already.</Muted>;
    return (
      <>
        <DifferenceTable
          differences={proposal.differences.map((one) => ({
            ...one,
            beforeText: shorten(one.beforeText),
            afterText: shorten(one.afterText),
          }))}
          before={`Version ${proposal.baseVersion}`}
          after={`From your ${subject}`}
        />
        {canEdit ? (
          <Form submit="Apply as a new version" onSubmit={() => apply(proposal, file)}>
            <Field
              label="Source"
              help={`Where the ${subject} come from. It is kept with the version, and in each parameter's note.`}
            >
              <Input maxLength={1000} value={source} onChange={(event) => setSource(event.target.value)} />
            </Field>
          </Form>
        ) : (
          <Muted>
            {scenario.archivedAt
              ? "An archived scenario cannot be changed."
              : "Only an editor can apply this."}
          </Muted>
        )}
      </>
    );
  }

  return {
    receipt: saved && "number" in saved && (
      <Notice
        tone="good"
        action={
          <ButtonLink small href={scenarioHref(scenario.id)}>
            Go to the overview
          </ButtonLink>
        }
      >
        <strong>Saved as version {saved.number}.</strong> Run the scenario to see what your {subject} change.
      </Notice>
    ),
    offer: (proposal, file) => (
      <div className={styles.narrow}>
        <Stack gap={3}>
          <h3>What would change</h3>
          {saved && "conflicts" in saved && <ClashNotice conflict={saved} />}
          {conclusion(proposal, file)}
        </Stack>
      </div>
    ),
  };
}
