import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { type ChangeSpec, Compartment, EditorState, type Text, Transaction } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { diffLines } from "@hedgerow/parameters";
import { type ReactNode, type Ref, useEffect, useImperativeHandle, useLayoutEffect, useRef } from "react";
import styles from "./code.module.css";
import { modelLanguage } from "./language";
import type { Mark } from "./use-checked";

export interface CodeHandle {
  /** Both count from 1. Without a column, the cursor goes to the line's first word. */
  goTo: (line: number, column?: number) => void;
}

interface CodeProps {
  /** Its lines end in "\n". */
  text: string;
  /** Absent for a text that is only read. */
  onChange?: (text: string) => void;
  /** Undefined while the text is being checked. The last ones then move along with the edits. */
  marks?: Mark[];
  handle: Ref<CodeHandle>;
}

const readOnly = new Compartment();

/** A wrapped line goes on under its own start, so that the indents still show what belongs where. */
const hangingIndent = EditorView.decorations.compute(["doc"], ({ doc }) =>
  Decoration.set(
    Array.from({ length: doc.lines }, (_, index) => {
      const { from, text } = doc.line(index + 1);
      const style = `--hang: ${Math.min(20, text.search(/\S|$/) + 4)}ch`;
      return Decoration.line({ attributes: { style } }).range(from);
    }),
  ),
);

/** Only the lines that differ, so that the cursor and the user's own undo steps stay where they are. */
function changesTo(doc: Text, text: string): ChangeSpec {
  const changes = diffLines(doc.toString(), text);
  return changes.map(({ beforeLine, before, after }) => {
    const next = beforeLine + before.length;
    const startOf = (line: number): number => (line > doc.lines ? doc.length + 1 : doc.line(line).from);
    if (next <= doc.lines)
      return {
        from: startOf(beforeLine),
        to: startOf(next),
        insert: after.map((line) => `${line}\n`).join(""),
      };
    // The last line has no break after it, so take the one before.
    const insert = after.map((line) => `\n${line}`).join("");
    return {
      from: Math.max(0, startOf(beforeLine) - 1),
      to: doc.length,
      insert: beforeLine > 1 ? insert : insert.slice(1),
    };
  });
}

function offsetOf(doc: Text, line: number, column?: number): number {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  return Math.min(to, from + (column ? column - 1 : text.search(/\S|$/)));
}

export function Code({ text, onChange, marks, handle }: CodeProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const given = useRef({ text, onChange });
  const isReadOnly = !onChange;
  /** What was typed, and has yet to come back as `text`. A render can be a keystroke behind. */
  const sent = useRef<string[]>([]);

  useLayoutEffect(() => {
    given.current = { text, onChange };
  });
  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: given.current.text,
      extensions: [
        [lineNumbers(), lintGutter(), highlightActiveLine(), highlightActiveLineGutter()],
        [history(), indentOnInput(), bracketMatching(), highlightSelectionMatches(), highlightSpecialChars()],
        [modelLanguage, EditorView.lineWrapping, hangingIndent, readOnly.of([])],
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The model's text", tabindex: "0" }),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (!transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote))) return;
          sent.current.push(state.doc.toString());
          given.current.onChange?.(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);
  useEffect(() => {
    view.current?.dispatch({ effects: readOnly.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }, [isReadOnly]);
  useEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const echo = sent.current.lastIndexOf(text);
    sent.current = echo < 0 ? [] : sent.current.slice(echo + 1);
    if (echo >= 0 || editor.state.doc.toString() === text) return;
    editor.dispatch({
      changes: changesTo(editor.state.doc, text),
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }, [text]);
  useEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const { state } = editor;
    const diagnostics = marks?.map(({ line, column, length, ...mark }) => {
      const from = offsetOf(state.doc, line, column);
      const to = length === undefined ? state.doc.lineAt(from).to : Math.min(from + length, state.doc.length);
      return { ...mark, from, to };
    });
    if (diagnostics) editor.dispatch(setDiagnostics(state, diagnostics));
  }, [marks]);
  useImperativeHandle(handle, () => ({
    goTo(line, column) {
      const editor = view.current;
      if (!editor) return;
      const anchor = offsetOf(editor.state.doc, line, column);
      editor.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      editor.focus();
    },
  }));
  return <div ref={parent} className={styles.code} />;
}
