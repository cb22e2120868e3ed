import { InputError } from "@hedgerow/solver";
import type { ReadOptions } from "./options";

export interface Choice {
  value: string;
  label: string;
}

/** Reading again with `{ [option]: choice.value }` gets past the error. A choice of `where` joins those before it. */
export interface Settlement {
  /** Present if the option is one of a further file's. */
  file?: "index" | "second";
  option: keyof ReadOptions | "process";
  choices: Choice[];
}

export type FileErrorCause =
  | "unreadable"
  | "encoding"
  | "syntax"
  | "empty"
  | "layout"
  | "several-sheets"
  | "several-columns"
  | "several-series"
  | "not-a-number"
  | "decimal-mark"
  | "unit"
  | "currency"
  | "not-a-date"
  | "date-order"
  | "step"
  | "gap"
  | "repeated-date"
  | "not-positive"
  | "no-mean-reversion"
  | "no-fit"
  | "no-model"
  | "parameter"
  | "tree";

/** Both count from 1. */
export interface Place {
  row?: number;
  column?: number;
  /** A line and a character of a document, rather than a table's cell. */
  inText?: boolean;
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnLetters(Math.floor((column - 1) / 26)) + last : last;
}

export function describePlace({ row, column, inText }: Place): string {
  const parts = inText
    ? [row && `line ${row}`, column && `column ${column}`]
    : [row && `row ${row}`, column && `column ${columnLetters(column)}`];
  const place = parts.filter(Boolean).join(", ");
  return place && `${place.charAt(0).toUpperCase()}${place.slice(1)}: `;
}

/** A file is ambiguous or unusable. The message names the place and the cause, but not the option. */
export class FileError extends InputError {
  readonly row: number | undefined;
  readonly column: number | undefined;

  constructor(
    override readonly cause: FileErrorCause,
    place: Place,
    message: string,
    readonly settlement?: Settlement,
  ) {
    super([{ path: "", message: describePlace(place) + message }]);
    this.row = place.row;
    this.column = place.column;
  }

  /** The same error, about a further file of a calibration. */
  inFile(file: NonNullable<Settlement["file"]>): FileError {
    const message = `${file === "index" ? "The index" : "The second series"}: ${this.message}`;
    const error = new FileError(this.cause, {}, message, this.settlement && { ...this.settlement, file });
    return Object.assign(error, { row: this.row, column: this.column });
  }
}

export function settledBy(option: Settlement["option"], labels: Record<string, string>): Settlement {
  return { option, choices: Object.entries(labels).map(([value, label]) => ({ value, label })) };
}

/** The user's own text, short enough for a message. */
export function quoted(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
