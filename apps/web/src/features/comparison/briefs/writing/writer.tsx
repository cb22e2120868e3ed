import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Design } from "@/features/scenarios/designs";
import { UnsavedEdits } from "@/features/scenarios/editing/unsaved-edits";
import { useScenario } from "@/features/scenarios/scenario";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useDraft } from "@/kit/session/use-draft";
import { href } from "@/kit/ui/address";
import { Button, ButtonLink } from "@/kit/ui/button";
import { CopyDialog } from "@/kit/ui/copy";
import { Loading, Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import { AwaitedDesigns } from "../../awaited-designs";
import { useMeasure } from "../../measure";
import { useComparison } from "../../use-comparison";
import { useChosenVariants, VariantChoice } from "../../variant-choice";
import { type Brief, BriefFields } from "../brief";
import { Sheet, type Words } from "../sheet";
import { type Draft, hasMoved, sectionsBut, versionsOf } from "./draft";
import { SectionChoice, WordFields } from "./fields";
import { StudyChoice } from "./study-choice";
import styles from "./writing.module.css";

const PreviewQuery = graphql(
  `
    query BriefPreview($input: PublishBriefInput!) {
      previewBrief(input: $input) { digest offered brief { ...BriefFields } }
    }
  `,
  [BriefFields],
);
const Publish = graphql(
  `mutation PublishBrief($input: PublishBriefInput!) { publishBrief(input: $input) { url } }`,
);

const FORM = "brief-form";
const WATCHED = ["RUN", "VERSION", "VARIANT", "SCENARIO", "NOTE", "STUDY", "BRIEF"] as const;

/** As the server will store them. They are laid over the preview here, so that typing waits for nothing. */
function wordsOf({ title, headline, text, byline, note }: Draft, { edition, editions }: Brief): Words {
  return {
    title: title.trim() || "Untitled",
    headline: headline.trim(),
    text: text.trim(),
    byline: byline.trim(),
    editions: editions.map((one) => (one.number === edition ? { ...one, note: note.trim() } : one)),
  };
}

interface WriterProps {
  designs: Design[];
  /** The brief of which this is a new edition. */
  briefId?: string;
  /** What the form holds until the author changes it. */
  start: Draft;
}

export function Writer({ designs, briefId, start }: WriterProps): ReactNode {
  const { scenario } = useScenario();
  const router = useRouter();
  const stored = useDraft<Partial<Draft>>(`brief:${briefId ?? scenario.id}`, {});
  const draft = { ...start, ...stored.draft };
  const variants = designs.slice(1);
  const variantIds = useChosenVariants(variants);
  const { query: compared, start: run } = useComparison(variantIds);
  const comparison = compared.data?.comparison;
  const [url, setUrl] = useState<string | null>(null);

  const { title, headline, text, byline, note, studyId, worth, baseEdition } = draft;
  const subject = {
    ...{ scenarioId: scenario.id, variantIds, briefId, studyId, ...useMeasure() },
    worth: typeof worth === "number" ? worth : null,
    sections: sectionsBut(draft.omitted),
  };
  const isSolved = Boolean(comparison?.complete) && !compared.loading;
  const preview = useLiveQuery(PreviewQuery, { input: { ...subject, title: "Preview" } }, WATCHED, {
    pause: !isSolved || url !== null,
    keepPrevious: true,
  });
  // A refusal, as of a worth, must not take away the controls that can mend it.
  const [shown, setShown] = useState(preview.data?.previewBrief);
  if (preview.data && preview.data.previewBrief !== shown) setShown(preview.data.previewBrief);
  const isCurrent = isSolved && !preview.loading && !preview.failure && typeof worth !== "string";
  const latest = shown && briefId && !url ? shown.brief.edition - 1 : baseEdition;

  const edit = (change: Partial<Draft>): void =>
    stored.setDraft({
      ...draft,
      writtenFor: draft.writtenFor ?? (shown ? versionsOf(shown.brief) : null),
      ...change,
    });
  const publish = useAction(
    async () => {
      const input = {
        ...subject,
        title,
        headline,
        text,
        byline,
        note,
        baseEdition,
        previewed: shown?.digest,
      };
      setUrl((await mutate(Publish, { input })).publishBrief.url);
      stored.setDraft(undefined);
    },
    { inline: true },
  );
  const leave = (): void => router.push(href("/scenario/briefs/", { id: scenario.id }));

  if (url)
    return (
      <CopyDialog
        title={briefId ? "The new edition is published" : "The brief is published"}
        description="Anyone with this link can read it. Under “Brief” you can give it a new edition, or revoke it."
        label="Link to the brief"
        value={url}
        onClose={leave}
      >
        <ButtonLink href={url} target="_blank">
          Open the brief
        </ButtonLink>
      </CopyDialog>
    );
  return (
    <Stack>
      <section className={styles.bar} aria-label="Publishing">
        <Row spread gap={3}>
          <div>
            <h2>{briefId ? "Write a new edition" : "Write the brief"}</h2>
            <Muted small>
              Anyone with its link will be able to read the preview below, and the parameters behind it.
              Comments and members stay private. <HelpLink to="briefs">About briefs</HelpLink>
            </Muted>
          </div>
          <Row>
            <Button type="submit" form={FORM} tone="primary" busy={publish.busy} disabled={!isCurrent}>
              Publish
            </Button>
            <Button onClick={leave}>Close</Button>
            {stored.exists && (
              <Button onClick={() => stored.discard("Your draft was discarded.")}>Discard</Button>
            )}
          </Row>
        </Row>
        <UnsavedEdits consequence="The brief will not have them. Save them first if it should." />
        {!stored.kept && (
          <Notice tone="warning">This browser could not keep your draft. Copy it before you leave.</Notice>
        )}
        {shown && hasMoved(draft, shown.brief) && (
          <Notice
            tone="warning"
            action={
              <Button small onClick={() => edit({ writtenFor: versionsOf(shown.brief) })}>
                I have checked
              </Button>
            }
          >
            A design has changed since you began to write. Check your words against the preview.
          </Notice>
        )}
        {latest !== baseEdition && (
          <Notice
            tone="warning"
            action={
              <Button small onClick={() => edit({ baseEdition: latest })}>
                Let mine follow it
              </Button>
            }
          >
            Edition {latest} has been published since you began, and your draft lacks what it changed.
          </Notice>
        )}
        {(preview.failure ?? publish.failure) && (
          <Notice tone="error">{(preview.failure ?? publish.failure)?.message}</Notice>
        )}
      </section>
      <div className={styles.desk}>
        <form
          id={FORM}
          method="post"
          aria-label="Your brief"
          onSubmit={(event) => {
            event.preventDefault();
            void publish.run();
          }}
          // Enter in a box must not publish.
          onKeyDown={(event) =>
            event.key === "Enter" && event.target instanceof HTMLInputElement && event.preventDefault()
          }
        >
          <Stack>
            <WordFields draft={draft} onChange={edit} sentence={shown?.brief.findings.sentence} />
            {variants.length > 0 && <VariantChoice variants={variants} chosen={variantIds} />}
            {shown && <SectionChoice draft={draft} onChange={edit} offered={shown.offered} />}
            <StudyChoice studyId={studyId} worth={worth} findings={shown?.brief.robustness} onChange={edit} />
          </Stack>
        </form>
        <Stack>
          {compared.failure && <Notice tone="error">{compared.failure.message}</Notice>}
          {comparison && <AwaitedDesigns comparison={comparison} designs={designs} start={run} />}
          {shown ? (
            <article className={styles.preview} aria-label="Preview" aria-busy={!isCurrent}>
              <Sheet brief={shown.brief} words={wordsOf(draft, shown.brief)} />
            </article>
          ) : (
            !preview.failure && !compared.failure && <Loading />
          )}
        </Stack>
      </div>
    </Stack>
  );
}
