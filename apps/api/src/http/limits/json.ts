import { HttpError } from "../errors";
import { refuseOver } from "./sizes";

function endOfString(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/** Measures the text in one flat pass first, so that nothing is built from JSON that is too deep or too full. */
export function parseLimitedJson(text: string): unknown {
  let depth = 0;
  let values = 0;
  const keysByDepth: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === "]" || character === "}") depth = Math.max(depth - 1, 0);
    else if (character === ",") refuseOver("the values in a request", ++values);
    else if (character === ":") {
      const keys = (keysByDepth[depth] ?? 0) + 1;
      keysByDepth[depth] = keys;
      refuseOver("the keys of an object", keys);
    } else if (character === "[" || character === "{") {
      refuseOver("the nesting of a request", ++depth);
      keysByDepth[depth] = 0;
      refuseOver("the values in a request", ++values);
    }
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's own message quotes the text, which may hold a password.
    const place = / at position \d+/.exec(String(error))?.[0] ?? "";
    throw new HttpError(400, `The request is not valid JSON${place}.`);
  }
}
