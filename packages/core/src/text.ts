import { formatExact, InputError } from "@hedgerow/solver";

interface TextRule {
  path: string;
  label: string;
  longest: number;
  required?: boolean;
}

/** Trims what a user typed and checks its length. Markup is not touched: it is only ever shown as text. */
export function cleanText(
  value: string | null | undefined,
  { path, label, longest, required }: TextRule,
): string {
  const text = (value ?? "").trim();
  if (required && text === "") throw InputError.at(path, `${label} must not be empty.`);
  if (text.length > longest) {
    const counts = `at most ${formatExact(longest)} characters, not ${formatExact(text.length)}`;
    throw InputError.at(path, `${label} may have ${counts}.`);
  }
  refuseUnstorable(text, { path, label });
  return text;
}

export function refuseUnstorable(text: string, { path, label }: Pick<TextRule, "path" | "label">): void {
  if (/[\0\p{Cs}]/u.test(text))
    throw InputError.at(path, `${label} holds a character that cannot be stored.`);
}

export function cleanName(value: string | null | undefined, path = "name"): string {
  return cleanText(value?.replace(/\s+/g, " "), { path, label: "The name", longest: 200, required: true });
}

export function cleanDescription(value: string | null | undefined): string {
  return cleanText(value, { path: "description", label: "The description", longest: 5000 });
}

export function cleanMessage(value: string | null | undefined): string {
  return cleanText(value, { path: "message", label: "The message", longest: 2000 });
}
