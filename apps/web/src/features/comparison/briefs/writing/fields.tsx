import type { ReactNode } from "react";
import { Button } from "@/kit/ui/button";
import { Check, Field, Input, TextArea } from "@/kit/ui/inputs";
import { Muted, Row } from "@/kit/ui/layout";
import type { BriefSection } from "../brief";
import { type Draft, SECTION_LABELS, sectionsBut } from "./draft";
import styles from "./writing.module.css";

interface Editing {
  draft: Draft;
  onChange: (edit: Partial<Draft>) => void;
}

/** `sentence` is the comparison's own, which the author can take as a start. */
export function WordFields({ draft, onChange, sentence }: Editing & { sentence?: string }): ReactNode {
  const bind = (name: "title" | "headline" | "text" | "byline" | "note") => ({
    value: draft[name],
    onChange: ({ target }: { target: { value: string } }) => onChange({ [name]: target.value }),
  });
  return (
    <>
      {draft.baseEdition !== null && (
        <Field label="What has changed" help="It stands in the list of editions.">
          <TextArea rows={2} {...bind("note")} />
        </Field>
      )}
      <Field label="Title">
        <Input required {...bind("title")} />
      </Field>
      <Field label="Headline" help="Your conclusion, in a sentence or two. The brief opens with it.">
        <TextArea {...bind("headline")} />
      </Field>
      {sentence && draft.headline === "" && (
        <Row>
          <Button small onClick={() => onChange({ headline: sentence })}>
            Start from the comparison's sentence
          </Button>
        </Row>
      )}
      <Field label="Your text" help="Why you conclude it. An empty line starts a paragraph.">
        <TextArea rows={7} {...bind("text")} />
      </Field>
      <Field label="Published by" help="Left empty, the brief names nobody.">
        <Input {...bind("byline")} />
      </Field>
    </>
  );
}

export function SectionChoice({
  draft: { omitted },
  onChange,
  offered,
}: Editing & { offered: BriefSection[] }): ReactNode {
  const toggle = (section: BriefSection): BriefSection[] =>
    omitted.includes(section) ? omitted.filter((other) => other !== section) : [...omitted, section];
  return (
    <fieldset className={styles.sections}>
      <legend>Sections</legend>
      {sectionsBut([])
        .filter((section) => offered.includes(section))
        .map((section) => (
          <Check
            key={section}
            label={SECTION_LABELS[section]}
            checked={!omitted.includes(section)}
            onChange={() => onChange({ omitted: toggle(section) })}
          />
        ))}
      <Muted small>
        The cautions, the model's limits, the errors of method and the origins of the inputs always stay.
      </Muted>
    </fieldset>
  );
}
