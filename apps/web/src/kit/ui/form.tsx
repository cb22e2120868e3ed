import type { ReactNode } from "react";
import { Button, type Look } from "./button";
import { Notice } from "./feedback";
import { Row, Stack } from "./layout";
import { useAction } from "./use-action";

export interface FormProps {
  /** The words on its button. */
  submit: string;
  /** `read` gives the text of the control with that `name`. What it throws is shown in the form. */
  onSubmit: (read: (name: string) => string) => Promise<unknown>;
  children?: ReactNode;
}

export function Form({
  submit,
  onSubmit,
  onCancel,
  tone = "primary",
  children,
}: FormProps & Pick<Look, "tone"> & { onCancel?: () => void }): ReactNode {
  const action = useAction(onSubmit, { inline: true });
  return (
    <form
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        // React would pass it on to a form around this one's dialog.
        event.stopPropagation();
        const entries = new FormData(event.currentTarget);
        void action.run((name) => String(entries.get(name) ?? ""));
      }}
    >
      <Stack>
        {children}
        {action.failure && <Notice tone="error">{action.failure.message}</Notice>}
        <Row>
          <Button type="submit" tone={tone} busy={action.busy}>
            {submit}
          </Button>
          {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        </Row>
      </Stack>
    </form>
  );
}
