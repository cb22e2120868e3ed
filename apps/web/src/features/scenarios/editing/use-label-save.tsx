import { type ReactNode, useState } from "react";
import { type LabelClash, labelClashesOf } from "@/kit/graphql/errors";
import type { Choices } from "./conflict";
import { ConflictDialog } from "./conflict-dialog";

/** Sends texts with the `base` that they began from. Returns them as they were sent last. */
export type SaveLabels = <Texts extends Record<string, string>>(
  edit: { yours: Texts; base: Texts },
  send: (yours: Texts, base: Texts) => Promise<unknown>,
) => Promise<Texts>;

/** Saves names, descriptions and notes. On a clash, `dialog` asks which to keep, and the save goes on from there. */
export function useLabelSave(): { saveLabels: SaveLabels; dialog: ReactNode } {
  const [asking, setAsking] = useState<{ conflicts: LabelClash[]; answer: (choices?: Choices) => void }>();

  const saveLabels: SaveLabels = async ({ yours, base }, send) => {
    try {
      await send(yours, base);
      return yours;
    } catch (error) {
      const conflicts = labelClashesOf(error);
      if (!conflicts) throw error;
      const choices = await new Promise<Choices | undefined>((answer) => setAsking({ conflicts, answer }));
      setAsking(undefined);
      if (!choices) throw error;
      const theirs = (clashes: LabelClash[]): object =>
        Object.fromEntries(clashes.map(({ path, theirsText }) => [path, theirsText]));
      const conceded = conflicts.filter(({ path }) => choices[path] === "theirs");
      return saveLabels(
        { yours: { ...yours, ...theirs(conceded) }, base: { ...base, ...theirs(conflicts) } },
        send,
      );
    }
  };
  const dialog = asking && (
    <ConflictDialog conflict={asking} onSettle={asking.answer} onClose={() => asking.answer()} />
  );
  return { saveLabels, dialog };
}
