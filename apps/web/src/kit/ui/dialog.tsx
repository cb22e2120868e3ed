import { X } from "lucide-react";
import { Dialog as RadixDialog } from "radix-ui";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "./button";
import { Notice } from "./feedback";
import { Form, type FormProps } from "./form";
import { Row } from "./layout";
import styles from "./overlay.module.css";

interface DialogProps {
  title: string;
  description: string;
  wide?: boolean;
  /** What is typed in it is kept as a draft, so closing it loses nothing. */
  keepsDrafts?: boolean;
  onClose: () => void;
  children?: ReactNode;
}

/** Open for as long as it is rendered. A stray click or key never throws away what it holds. */
export function Dialog({ title, description, wide, keepsDrafts, onClose, children }: DialogProps): ReactNode {
  const content = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState(false);
  const [asking, setAsking] = useState(false);
  const leave = (): void => (typed && !keepsDrafts ? setAsking(true) : onClose());
  return (
    <RadixDialog.Root open onOpenChange={leave}>
      <RadixDialog.Portal>
        <RadixDialog.Overlay className={styles.scrim}>
          <RadixDialog.Content
            className={styles.dialog}
            data-wide={wide}
            ref={content}
            onInput={({ target }) => {
              if ((target as Element).matches("textarea, input:not([type=radio], [type=checkbox])"))
                setTyped(true);
            }}
            onInteractOutside={(event) => {
              if (content.current?.querySelector("input, textarea")) event.preventDefault();
            }}
          >
            <div className={styles.heading}>
              <div>
                <RadixDialog.Title>{title}</RadixDialog.Title>
                <RadixDialog.Description className={styles.description}>
                  {description}
                </RadixDialog.Description>
              </div>
              <Button tone="quiet" small aria-label="Close" tabIndex={-1} onClick={leave}>
                <X />
              </Button>
            </div>
            {asking && (
              <Notice
                tone="warning"
                action={
                  <Row>
                    <Button small autoFocus onClick={() => setAsking(false)}>
                      Keep editing
                    </Button>
                    <Button small onClick={onClose}>
                      Close and discard
                    </Button>
                  </Row>
                }
              >
                What you have typed here is not saved.
              </Notice>
            )}
            {children}
          </RadixDialog.Content>
        </RadixDialog.Overlay>
      </RadixDialog.Portal>
    </RadixDialog.Root>
  );
}

/** A dialog that closes when its form has been sent. */
export function FormDialog({ submit, onSubmit, children, ...dialog }: DialogProps & FormProps): ReactNode {
  return (
    <Dialog {...dialog}>
      <Form
        submit={submit}
        onCancel={dialog.onClose}
        onSubmit={(read) => onSubmit(read).then(dialog.onClose)}
      >
        {children}
      </Form>
    </Dialog>
  );
}
