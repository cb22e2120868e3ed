import type { Place } from "@hedgerow/language";
import type { Fault } from "@hedgerow/language/evaluation";
import type { Issue } from "../../parameters";

export function issueAt({ path, place }: { path: string; place: Place }, message: string): Issue {
  return { path, message, line: place.line, column: place.column };
}

const LONGEST_QUOTE = 120;

/** `where` is empty, or a clause such as "In year 3, in the state idle". */
export function issueOfFault({ origin, reason }: Fault, where: string): Issue {
  if (!origin) return { path: "", message: `${where || "Here"}, a formula ${reason}.` };
  const { formula, place } = origin;
  const quote =
    formula.text.length > LONGEST_QUOTE ? `${formula.text.slice(0, LONGEST_QUOTE)}…` : formula.text;
  return issueAt(
    { path: formula.path, place },
    `${where ? `${where}, the` : "The"} formula "${quote}" ${reason}.`,
  );
}
