import { memo, type ReactNode } from "react";
import { Decisions } from "@/features/results/decisions";
import { Answer } from "@/features/results/headline";
import { RobustnessReport } from "@/features/robustness/report";
import { formatDay } from "@/kit/format/dates";
import { href } from "@/kit/ui/address";
import { PageHeader, Row, Section, Stack } from "@/kit/ui/layout";
import { Mark } from "@/kit/ui/mark";
import { FindingsView } from "../findings-view";
import type { Brief } from "./brief";
import styles from "./brief.module.css";
import { Caveats } from "./caveats";
import { Assumptions, Sources } from "./grounds";
import { ModelText } from "./model-text";

export type Words = Pick<Brief, "title" | "headline" | "text" | "byline" | "editions">;

interface SheetProps {
  brief: Brief;
  /** What the author is typing, in place of the brief's own. */
  words?: Words;
  /** That of its link, which a preview has not. */
  token?: string;
  /** Buttons beside the masthead. */
  tools?: ReactNode;
}

export const editionHref = (token: string, edition?: number): string => href("/brief/", { token, edition });

function Opening({ brief, words = brief, tools }: SheetProps): ReactNode {
  const { title, headline, text, byline, editions } = words;
  const issue = [byline, editions.length > 1 && `Edition ${brief.edition}`, formatDay(brief.publishedAt)];
  // A brief of release 0.1.0 names no sections, and opens with the comparison's sentence.
  const lead = brief.sections ? headline : brief.findings.sentence;
  return (
    <Stack>
      <Row spread>
        <span className={styles.masthead}>
          <Mark /> Policy brief
        </span>
        <div data-screen-only>{tools}</div>
      </Row>
      <PageHeader
        above={issue.filter(Boolean).join(" · ")}
        title={title}
        description={brief.model.question}
      />
      {lead && (
        <div className={styles.finding}>
          <Answer>{lead}</Answer>
        </div>
      )}
      {text && <p className={styles.text}>{text}</p>}
    </Stack>
  );
}

/** Typing must not redraw the charts. */
const Substance = memo(function Substance({ brief }: { brief: Brief }): ReactNode {
  const { sections, findings, maps, robustness, caveats } = brief;
  return (
    <>
      <FindingsView
        findings={findings}
        sections={sections ?? undefined}
        afterCharts={
          maps && (
            <Section title="When the investor acts">
              <Decisions designs={maps.map(({ name, colour, ...result }) => ({ name, colour, result }))} />
            </Section>
          )
        }
        beforeCautions={
          robustness && (
            <Section title="If the assumptions are wrong">
              <RobustnessReport findings={robustness} />
            </Section>
          )
        }
      />
      {caveats && <Caveats {...caveats} />}
      {(sections?.includes("ASSUMPTIONS") ?? true) && <Assumptions brief={brief} />}
    </>
  );
});

function Editions({ brief, words = brief, token }: SheetProps): ReactNode {
  if (words.editions.length < 2) return null;
  return (
    <Section title="Editions" description="Each stays as it was published.">
      <ul className={styles.editions}>
        {words.editions.map(({ number, note, publishedAt }) => (
          <li key={number}>
            {token && number !== brief.edition ? (
              <a href={editionHref(token, number)}>Edition {number}</a>
            ) : (
              <strong>Edition {number}</strong>
            )}
            , {formatDay(publishedAt)}. {note}
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** A brief as its readers see it. The preview is this same sheet. */
export function Sheet(props: SheetProps): ReactNode {
  const { brief } = props;
  return (
    <Stack gap={6}>
      <Opening {...props} />
      <Substance brief={brief} />
      <Editions {...props} />
      <Sources brief={brief} />
      {brief.model.source && <ModelText source={brief.model.source} />}
    </Stack>
  );
}
