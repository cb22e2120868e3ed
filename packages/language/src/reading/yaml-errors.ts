import type { YAMLError } from "yaml";
import type { Report } from "./report";

const QUOTE_IT = "Put the whole value in single quotes.";

/** Slips that YAML's own messages would not name, each with a group where it lies in the line. */
const SLIPS: [RegExp, string][] = [
  [/^ *(\t)/d, "This line is indented with a tab. YAML allows only spaces there."],
  [/^ *(\u00a0)/d, "This line is indented with a no-break space. Type plain spaces in its place."],
  [/\w:(\u00a0)/d, "This colon has a no-break space after it. Type a plain space in its place."],
  [/^(<{7}|={7}|>{7})/d, "This line marks a clash from a merge. Keep one side, and delete the marks."],
  [/^(```)/d, "This line is a Markdown fence. Delete it."],
  [/: +(%)/d, `YAML lets no value start with "%". For a share, write the unit fraction.`],
  [/: +(!)/d, `YAML reads "!" at the start of a value as a tag. In a formula, write not.`],
  [/: +([@`])/d, `YAML lets no value start with this sign. ${QUOTE_IT}`],
  [/: +("[^"]*" *)[^\s,}\]#]/d, `A value that starts with a quote must end with it. ${QUOTE_IT}`],
  [/: +('[^']*' *)[^\s,}\]#']/d, "This quote ends early. Inside single quotes, write an apostrophe twice."],
  [
    /[{[][^'\n]*?\b(\w+\()[^)]*,/d,
    "Inside { } or [ ], a comma ends the value, which cuts this formula short. Put it in single quotes.",
  ],
  [/(\?) .* : /d, `Formulas have no "? :". Write if(condition, a, b).`],
  [/^ *\w+(:)[^\s:]/d, "A colon needs a space after it."],
  [/^ *\w+ *(=)[^=]/d, `Write a colon between a key and its value, not "=".`],
  [/^[^:{]*: +[^\s{['"][^:#]*(:)\s/d, `A colon and a space inside a value start a new key. ${QUOTE_IT}`],
];

const BY_CODE: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: SLIPS[0]![1],
  BAD_INDENT: "This line is not indented like its neighbours. Start the keys of one block in one column.",
  BLOCK_AS_IMPLICIT_KEY:
    "A key cannot have both a value and keys below it. Check how far this line and the next are indented.",
  MULTILINE_IMPLICIT_KEY: "This line is no key with a value. Check its colon, and how far it is indented.",
  MULTIPLE_DOCS: `A text holds one model, but "---" starts a second. Delete it, or split the file.`,
  RESOURCE_EXHAUSTION: "The text is nested too deeply. Check its brackets.",
  TAG_RESOLVE_FAILED: `YAML reads "!" at the start of a value as a tag. A model has none: delete it.`,
};

/** The last bracket before `end` that nothing closes. */
function unclosedBracket(text: string, end: number): number | undefined {
  const open: number[] = [];
  for (const { 0: found, index } of text.slice(0, end).matchAll(/"[^"\n]*"|\s#.*|[{}[\]]/g)) {
    if (found === "{" || found === "[") open.push(index);
    else if (found === "}" || found === "]") open.pop();
  }
  return open.at(-1);
}

function explain(error: YAMLError, report: Report): [offset: number, message: string] {
  const { text } = report;
  const [at] = error.pos;
  const [from, to] = report.lineAround(at);
  if (/Missing closing .quote/.test(error.message)) {
    const opening = text.lastIndexOf(error.message.includes('"') ? '"' : "'", at - 1);
    return [Math.max(0, opening), "This quote is never closed. Add the closing quote."];
  }
  const bracket = /end with a [}\]]/.test(error.message) ? unclosedBracket(text, at) : undefined;
  if (bracket !== undefined)
    return [bracket, `This "${text[bracket]}" is never closed. Add "${text[bracket] === "{" ? "}" : "]"}".`];
  const line = text.slice(from, Math.min(to, from + 500));
  for (const [pattern, message] of SLIPS) {
    const found = pattern.exec(line)?.indices?.[1];
    if (found) return [from + found[0], message];
  }
  if (/^Missing , or : |Block collections are not allowed/.test(error.message))
    return [at, "Inside { } or [ ], put a comma between entries, and quotes around a value with a colon."];
  return [
    Math.max(at, from + line.search(/\S|$/)),
    BY_CODE[error.code] ?? `This is not valid YAML: ${error.message.slice(0, 200)}.`,
  ];
}

/** One problem a line, in the author's terms. */
export function reportYamlErrors(errors: YAMLError[], report: Report): void {
  const lines = new Set<number>();
  const add = (offset: number, message: string): void => {
    const place = report.place(offset, Math.min(offset + 1, report.text.length));
    if (!lines.has(place.line)) report.error({ place, path: "" }, message);
    lines.add(place.line);
  };
  // A tab upsets the lines around it too, so their errors would mislead.
  const tabs = errors.filter(({ code }) => code === "TAB_AS_INDENT");
  for (const error of tabs.length > 0 ? tabs : errors) {
    if (report.isFull) return;
    const [offset, message] = explain(error, report);
    add(offset, message);
    // After one of these YAML has lost its place, and what it says next is an echo.
    if (/never closed|indented like|far this line/.test(message)) return;
  }
}
