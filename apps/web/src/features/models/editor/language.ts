import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Extension, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import { colourFormulas, completionsAt, helpAt, Outline } from "@hedgerow/language/editing";
import { tags } from "@lezer/highlight";

const outline = StateField.define<Outline>({
  create: ({ doc }) => new Outline(doc.toString()),
  update: (last, { docChanged, newDoc }) => (docChanged ? new Outline(newDoc.toString()) : last),
});

const formulaColours = EditorView.decorations.compute([outline], (state) =>
  Decoration.set(
    colourFormulas(state.field(outline)).map(({ from, to, colour }) =>
      Decoration.mark({ attributes: { "data-colour": colour } }).range(from, to),
    ),
  ),
);

const yamlColours = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), fontWeight: "600" },
  { tag: tags.comment, color: "var(--ink-soft)", fontStyle: "italic" },
  { tag: [tags.separator, tags.punctuation, tags.bracket], color: "var(--ink-soft)" },
]);

const RANKS = { key: 2, name: 1, word: 0, function: -1 };

function complete(context: CompletionContext): CompletionResult | null {
  const isTyping = context.matchBefore(/(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{M}\p{N}_-]*|[=!]=\s*"/u);
  if (!context.explicit && !isTyping) return null;
  const { from, options } = completionsAt(context.state.doc.toString(), context.pos);
  // Enter after a finished word makes a new line, and does not take a longer word in its place.
  const typed = context.state.sliceDoc(from, context.pos);
  if (!context.explicit && options.some(({ label, insert }) => (insert ?? label) === typed)) return null;
  return {
    from,
    options: options.map(({ label, kind, insert, detail, help }) => ({
      label,
      detail,
      apply: insert,
      info: help || undefined,
      boost: RANKS[kind],
    })),
  };
}

function explain({ state }: EditorView, offset: number): Tooltip | null {
  const help = helpAt(state.field(outline), offset);
  if (!help) return null;
  const create = (): { dom: HTMLElement } => {
    const dom = Object.assign(document.createElement("div"), { className: "cm-help" });
    dom.append(Object.assign(document.createElement("strong"), { textContent: help.title }), help.text);
    return { dom };
  };
  return { pos: help.from, end: help.to, above: true, create };
}

/** YAML, with the colours, completion and help of a model's keys and formulas. */
export const modelLanguage: Extension = [
  yaml(),
  outline,
  syntaxHighlighting(yamlColours),
  formulaColours,
  autocompletion({ override: [complete], icons: false }),
  hoverTooltip(explain),
];
