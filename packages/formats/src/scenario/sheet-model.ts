import { InputError, type Model } from "@hedgerow/solver";
import { quoted } from "../file-error";
import { chooseModel } from "./scenario";

const WRITTEN = /^written: */i;

/** A sheet has no room for a written model's text, so it gives the title. */
export function nameInSheet({ id, title, written }: Model): string {
  return written ? `written: ${title}` : id;
}

export function modelOfSheet(named: string | undefined, asked: string | Model | undefined): Model {
  if (!named || !WRITTEN.test(named)) return chooseModel(named, asked);
  const title = named.replace(WRITTEN, "");
  if (typeof asked === "object" && asked.written && asked.title.trim() === title) return asked;
  const other = typeof asked === "object" ? quoted(asked.title) : asked;
  throw InputError.at(
    "model",
    `The sheet is for the written model ${quoted(title)}, ${other ? `not ${other}` : "whose text it does not hold"}. ` +
      "Import it into a scenario of that model, or on the command line give the text with --model FILE.",
  );
}
