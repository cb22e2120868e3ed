import type { Block } from "@hedgerow/formats";
import { checkText } from "@hedgerow/language";
import { type Chapter, storyOf } from "@hedgerow/language/prose";
import type { Snapshot } from "../content";
import { section, words } from "./blocks";

function told({ title, sentences }: Chapter): Block[] {
  const text = sentences.map((parts) =>
    parts.map((part) => (typeof part === "string" ? part : part.formula)).join(""),
  );
  return words("body", text.join(" "), `${title}.`);
}

function chapters(title: string, listed: Chapter[] = []): Block[] {
  return listed.length > 0 ? [...words("subheading", title), ...listed.flatMap(told)] : [];
}

/** A written model in sentences, and then to the letter. */
export function modelText({ model: { source } }: Snapshot): Block[] {
  if (!source) return [];
  const { definition } = checkText(source);
  const story = definition && storyOf(definition);
  return section(
    "The model's text",
    story ? told(story.frame) : [],
    chapters("What is uncertain", story?.uncertain),
    chapters("Where the investor can be", story?.states),
    chapters("What the investor can do", story?.moves),
    words("subheading", "The text itself"),
    words("code", source.trimEnd()),
  );
}
