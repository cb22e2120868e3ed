import { X } from "lucide-react";
import { Dialog as RadixDialog } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Form, type FormProps } from "./form";
import styles from "./overlay.module.css";

interface DialogProps {
  title: string;
  description: string;
  wide?: boolean;
  onClose: () => void;
  children?: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, wide, onClose, children }: DialogProps): ReactNode {
  return (
    <RadixDialog.Root open onOpenChange={onClose}>
      <RadixDialog.Portal>
        <RadixDialog.Overlay className={styles.scrim}>
          <RadixDialog.Content className={styles.dialog} data-wide={wide}>
            <div className={styles.heading}>
              <div>
                <RadixDialog.Title>{title}</RadixDialog.Title>
                <RadixDialog.Description className={styles.description}>
                  {description}
                </RadixDialog.Description>
              </div>
              <Button tone="quiet" small aria-label="Close" tabIndex={-1} onClick={onClose}>
                <X />
              </Button>
            </div>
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
