import { Copy } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { Input } from "./inputs";
import { Row } from "./layout";
import { toast } from "./toast";

/** Over plain HTTP a page has no clipboard, and `select` then marks the text instead. */
export async function copyText(text: string, select: () => void): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied.");
  } catch {
    select();
    toast("It is selected. Press Ctrl+C or ⌘C to copy it.");
  }
}

interface CopyDialogProps {
  title: string;
  description: string;
  label: string;
  value: string;
  onClose: () => void;
  /** More buttons. */
  children?: ReactNode;
}

/** A link or a secret to take away. */
export function CopyDialog({ label, value, children, ...dialog }: CopyDialogProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const select = (): void => input.current?.select();
  return (
    <Dialog {...dialog}>
      <Input ref={input} autoFocus readOnly aria-label={label} value={value} onFocus={select} />
      <Row>
        <Button tone="primary" onClick={() => copyText(value, select)}>
          <Copy /> Copy
        </Button>
        {children}
        <Button onClick={dialog.onClose}>Done</Button>
      </Row>
    </Dialog>
  );
}
