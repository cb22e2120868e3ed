import { checkText } from "@hedgerow/language";
import { diffLines, findClashes, type LineClash, mergeLines } from "@hedgerow/parameters";
import { type ReactNode, useMemo, useState } from "react";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Notice } from "@/kit/ui/feedback";
import { Check } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { Lines, TextDiff } from "@/kit/ui/text-diff";
import { useAction } from "@/kit/ui/use-action";
import type { SavedText, TextDraft } from "../model";
import styles from "./editor.module.css";
import type { NewerVersions } from "./use-newer-versions";

type Choice = "theirs" | "yours" | "both";

interface ClashProps {
  clash: LineClash;
  author: string;
  choice?: Choice;
  onChoose: (choice: Choice) => void;
}

const keyOf = ({ line, base }: LineClash): string => `${line} ${base.length}`;

function Clash({ clash, author, choice, onChoose }: ClashProps): ReactNode {
  const { line, base, theirs, yours } = clash;
  const option = (value: Choice, label: string): ReactNode => (
    <Check
      type="radio"
      name={keyOf(clash)}
      label={label}
      checked={choice === value}
      onChange={() => onChoose(value)}
    />
  );
  const side = (lines: string[]): ReactNode => (
    <div>{lines.length > 0 ? <Lines lines={lines} against={base} /> : <Muted small>Removed.</Muted>}</div>
  );
  return (
    <fieldset className={styles.clash}>
      <legend>{base.length === 0 ? `You both added lines before line ${line}` : `Line ${line}`}</legend>
      <Stack gap={2}>
        {base.length > 0 && (
          <div>
            <Muted small>You both started from</Muted>
            <Lines lines={base} against={base} />
          </div>
        )}
        <div className={styles.sides}>
          <Stack gap={1}>
            {option("theirs", `Theirs, by ${author}`)}
            {side(theirs)}
          </Stack>
          <Stack gap={1}>
            {option("yours", "Yours")}
            {side(yours)}
          </Stack>
        </div>
        {theirs.length > 0 && yours.length > 0 && option("both", "Both, theirs first")}
      </Stack>
    </fieldset>
  );
}

interface ClashDialogProps {
  draft: TextDraft;
  latest: SavedText;
  newer: NewerVersions;
  /** Given where the user was saving. */
  onSave?: (text: string) => Promise<unknown>;
  /** Puts the merged text in the editor. */
  onEdit: (text: string) => void;
  onClose: () => void;
}

/** Two edits that do not merge by themselves, side by side. Choices hold for one latest version, so key it by that. */
export function ClashDialog({ draft, latest, newer, onSave, onEdit, onClose }: ClashDialogProps): ReactNode {
  const [choices, setChoices] = useState<Record<string, Choice>>({});
  const texts = { base: draft.base.source, theirs: latest.source, yours: draft.text };
  const clashes = findClashes(texts);
  const isSettled = clashes.every((clash) => choices[keyOf(clash)]);
  const { text } = mergeLines(texts, (clash) => {
    const choice = choices[keyOf(clash)] ?? "yours";
    return choice === "both" ? [...clash.theirs, ...clash.yours] : clash[choice];
  });
  const errors = useMemo(
    () => checkText(text).problems.filter(({ severity }) => severity === "error"),
    [text],
  );
  const save = useAction(async () => onSave?.(text), { inline: true });
  const canSave = onSave && !(isSettled && errors.length > 0);
  return (
    <Dialog
      wide
      title={`${newer.authors} saved first`}
      description={`Version ${latest.number} was saved while you were editing. ${
        clashes.length > 0
          ? "Choose what to keep where you disagree. All other changes, theirs and yours, stay."
          : "You changed different lines, but the two edits do not fit together."
      }`}
      onClose={onClose}
    >
      {clashes.map((clash) => (
        <Clash
          key={keyOf(clash)}
          clash={clash}
          author={newer.authorsOf(clash)}
          choice={choices[keyOf(clash)]}
          onChoose={(choice) => setChoices({ ...choices, [keyOf(clash)]: choice })}
        />
      ))}
      {clashes.length === 0 && (
        <div className={styles.sides}>
          {(["theirs", "yours"] as const).map((side) => (
            <Stack key={side} gap={1}>
              <strong>{side === "yours" ? "Yours" : `Theirs, by ${newer.authors}`}</strong>
              <TextDiff changes={diffLines(texts.base, texts[side])} />
            </Stack>
          ))}
        </div>
      )}
      {isSettled && errors[0] && (
        <Notice tone="warning">
          Together they have an error on line {errors[0].place.line}: {errors[0].message}
        </Notice>
      )}
      {save.failure && <Notice tone="error">{save.failure.message}</Notice>}
      <Row>
        {canSave && (
          <Button tone="primary" disabled={!isSettled} busy={save.busy} onClick={() => save.run()}>
            Save with these choices
          </Button>
        )}
        <Button tone={canSave ? undefined : "primary"} disabled={!isSettled} onClick={() => onEdit(text)}>
          Edit the merged text
        </Button>
        <Button onClick={onClose}>Back to my text</Button>
      </Row>
    </Dialog>
  );
}
