import { type ReactNode, useState } from "react";
import { Button, type Look } from "./button";
import { FormDialog } from "./dialog";

interface ConfirmProps {
  /** The words on both buttons. */
  verb: string;
  /** What it acts on, as in “Revoke the token …”. */
  object: string;
  consequence: string;
  onConfirm: () => Promise<unknown>;
  look?: Look;
}

/** A button that asks before it acts. */
export function ConfirmButton({
  verb,
  object,
  consequence,
  onConfirm,
  look = { small: true },
}: ConfirmProps): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button {...look} aria-label={`${verb} ${object}`} onClick={() => setAsking(true)}>
        {verb}
      </Button>
      {asking && (
        <FormDialog
          title={`${verb} ${object}?`}
          description={consequence}
          submit={verb}
          onSubmit={onConfirm}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
