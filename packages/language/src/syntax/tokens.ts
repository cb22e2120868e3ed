import { numberAdvice, quoted } from "../reading/wording";

/** Offsets count from the start of the formula. */
export interface Span {
  from: number;
  to: number;
}

export interface Token extends Span {
  /** A `stray` is a character that formulas do not have. */
  kind: "number" | "name" | "text" | "sign" | "stray";
  text: string;
}

export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;

const KINDS = ["number", "name", "text", "sign", "stray"] as const;
const TOKEN = new RegExp(
  [
    /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/,
    NAME,
    /"[^"]*"|'[^']*'/,
    /==(?!=)|!=(?!=)|<=|>=|<(?!>)|\*(?!\*)|[-+/^(),>]/,
    /[=!]==|=[<>]|<>|\*\*|&&|\|\||\S/,
  ]
    .map(({ source }) => `(${source})`)
    .join("|"),
  "gu",
);

/** Splits any text, so that an editor can colour a formula that is half typed. */
export function tokenise(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), (match) => ({
    kind: KINDS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1]!,
    text: match[0],
    from: match.index,
    to: match.index + match[0].length,
  }));
}

const REPLACEMENTS: [strays: string, advice: string][] = [
  ["= ===", `To compare, write "==".`],
  ["<> !== ≠", `Write "!=".`],
  ["=< ≤", `Write "<=".`],
  ["=> ≥", `Write ">=".`],
  ["&& &", `Write "and".`],
  ["|| |", `Write "or".`],
  ["! ~", `Write "not".`],
  ["**", `For a power, write "^".`],
  ["× ·", `To multiply, write "*".`],
  ["÷ \\", `To divide, write "/".`],
  ["− – —", `Write a plain minus, "-".`],
  ["“ ” „ ‘ ’", 'Write straight quotes, as in "text".'],
  [";", "Put commas between the values of a function."],
  ["? :", "Write if(condition, a, b)."],
  ["[ ]", "Use round brackets, and read a series with at(name, year)."],
  ["%", "Write shares as fractions, such as 0.05. For a remainder, write a - b * floor(a / b)."],
  ["€ $ £", "Write amounts without a currency."],
  [".", "A name has no dots."],
  ["#", "A comment needs a space before it, and must stand outside quotes."],
];

/** What is wrong with a stray token, and where. */
export function explainStray(token: Token, before: Token | undefined): Span & { message: string } {
  const percent = token.text === "%" && before?.kind === "number" && numberAdvice(`${before.text}%`);
  if (percent) return { from: before.from, to: token.to, message: percent };
  if (token.text === '"' || token.text === "'")
    return { ...token, message: "This quote is never closed. Add the closing quote." };
  if (token.text === "=" && !before)
    return { ...token, message: `A formula does not start with "=". Delete it.` };
  const advice = REPLACEMENTS.find(([strays]) => strays.split(" ").includes(token.text))?.[1] ?? "Delete it.";
  const shown = /\p{C}/u.test(token.text) ? "invisible characters such as this one" : quoted(token.text);
  return { ...token, message: `Formulas have no ${shown}. ${advice}` };
}
