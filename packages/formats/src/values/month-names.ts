import { fold } from "../cells/grid";

const LANGUAGES = ["en", "de", "de-AT", "fr", "es", "it", "nl", "pt", "da", "sv", "pl"];

let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

/** The long and short names, in every language, of the months or weekdays of `dates`. */
function namesOf(part: "month" | "weekday", dates: number[]): [string, number][] {
  return LANGUAGES.flatMap((language) =>
    (["long", "short"] as const).flatMap((length) => {
      const { format } = new Intl.DateTimeFormat(language, { [part]: length, timeZone: "UTC" });
      return dates.map((date, index): [string, number] => [fold(format(date)).replace(".", ""), index + 1]);
    }),
  );
}

export function monthNamed(word: string): number | undefined {
  const firsts = (): number[] => Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month));
  months ??= new Map([...namesOf("month", firsts()), ["mrz", 3], ["maerz", 3]]);
  return months.get(word);
}

export function isWeekday(word: string): boolean {
  const week = (): number[] => Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, day + 1));
  weekdays ??= new Set(namesOf("weekday", week()).map(([name]) => name));
  return weekdays.has(word);
}
