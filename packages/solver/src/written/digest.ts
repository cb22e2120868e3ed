import { createHash } from "node:crypto";
import type { ModelDefinition } from "@hedgerow/language";
import { stringify } from "safe-stable-stringify";

/** What only words or places a result. `text` and `path` are a formula's spelling and its key. */
const WORDING = new Set([
  ...["place", "text", "path"],
  ...["title", "question", "about", "limits", "examples", "label", "help", "group", "lever", "better"],
]);

export function digestOf(definition: ModelDefinition): string {
  const meaning = stringify(definition, (key, value) => (WORDING.has(key) ? undefined : value))!;
  return createHash("sha256").update(meaning).digest("hex");
}
