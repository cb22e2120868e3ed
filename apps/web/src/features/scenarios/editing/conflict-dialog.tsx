import { type ReactNode, useState } from "react";
import type { LabelClash } from "@/kit/graphql/errors";
import { Button } from "@/kit/ui/button";
import { Dialog } from "@/kit/ui/dialog";
import { Notice } from "@/kit/ui/feedback";
import { Check } from "@/kit/ui/inputs";
import { Row } from "@/kit/ui/layout";
import { Table } from "@/kit/ui/table";
import type { Choices, Conflict } from "./conflict";

interface ConflictDialogProps {
  /** Names, descriptions and notes have no version. */
  conflict: { conflicts: LabelClash[] } & Partial<Omit<Conflict, "conflicts">>;
  onSettle: (choices: Choices) => void;
  onClose: () => void;
}

export function ConflictDialog({
  conflict: { conflicts, issues = [], latestVersion },
  onSettle,
  onClose,
}: ConflictDialogProps): ReactNode {
  const [choices, setChoices] = useState<Choices>({});
  const others = new Set(conflicts.flatMap(({ theirsBy }) => theirsBy?.name ?? []));
  return (
    <Dialog
      wide
      title={`${new Intl.ListFormat("en-GB").format(others) || "Someone else"} saved first`}
      description={`${latestVersion ? `Version ${latestVersion}` : "Their change"} was saved while you were editing. Choose which value to keep where you disagree. Your other changes stay.`}
      onClose={onClose}
    >
      {issues.length > 0 && (
        <Notice tone="warning">
          The two edits are not valid together. {issues.map(({ message }) => message).join(" ")}
        </Notice>
      )}
      <Table label="Clashes" stacked>
        <thead>
          <tr>
            <th>What</th>
            <th>You both started from</th>
            <th>Theirs</th>
            <th>Yours</th>
          </tr>
        </thead>
        <tbody>
          {conflicts.map((clash) => (
            <tr key={clash.path}>
              <th scope="row">{clash.label}</th>
              <td data-label="You both started from">{clash.baseText || "empty"}</td>
              {(["theirs", "yours"] as const).map((side) => (
                <td key={side} data-label={side === "theirs" ? "Theirs" : "Yours"}>
                  <Check
                    type="radio"
                    name={clash.path}
                    label={clash[`${side}Text`] || "empty"}
                    aria-label={`${clash.label}, ${side}: ${clash[`${side}Text`]}`}
                    checked={choices[clash.path] === side}
                    onChange={() => setChoices({ ...choices, [clash.path]: side })}
                  />
                  {side === "theirs" && clash.theirsBy && <small>by {clash.theirsBy.name}</small>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      <Row>
        <Button
          tone="primary"
          disabled={conflicts.some(({ path }) => !choices[path])}
          onClick={() => onSettle(choices)}
        >
          Save with these choices
        </Button>
        <Button onClick={onClose}>Keep editing</Button>
      </Row>
    </Dialog>
  );
}
