import { checkText, type ModelDefinition } from "@hedgerow/language";
import { useMemo, useState } from "react";
import { useDebounced } from "@/kit/ui/use-debounced";

/** A problem to underline. Without a length, it runs to the end of its line. */
export interface Mark {
  severity: "error" | "warning";
  message: string;
  line: number;
  column: number;
  length?: number;
}

export interface Checked {
  /** Whether the check has caught up with the typing. */
  isCurrent: boolean;
  isBroken: boolean;
  marks: Mark[];
  /** The last text that passed. */
  sound?: { text: string; definition: ModelDefinition };
}

/** A pause in typing. Shorter, and a name would be called unknown while it is being typed. */
const PAUSE_MS = 200;

export function useChecked(typed: string): Checked {
  const text = useDebounced(typed, PAUSE_MS);
  const { passed, marks } = useMemo(() => {
    const { definition, problems } = checkText(text);
    return {
      passed: definition && { text, definition },
      marks: problems.map(({ severity, message, place: { line, column, from, to } }) => ({
        ...{ severity, message, line, column },
        length: to - from,
      })),
    };
  }, [text]);
  const [last, setLast] = useState(passed);
  if (passed && passed !== last) setLast(passed);
  return { isCurrent: text === typed, isBroken: !passed, marks, sound: passed ?? last };
}
