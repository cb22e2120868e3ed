import type { ReactNode } from "react";
import { Field, Input } from "@/kit/ui/inputs";

export function NewPasswordInput({ label, name }: { label: string; name: string }): ReactNode {
  return (
    <Field label={label} help="At least 8 characters.">
      <Input name={name} type="password" autoComplete="new-password" required minLength={8} maxLength={128} />
    </Field>
  );
}
