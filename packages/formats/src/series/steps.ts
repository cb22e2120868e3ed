import type { ReadOptions } from "../options";
import { type CalendarDate, DAY_MILLISECONDS, dayOf } from "../values/dates";

export type Step = NonNullable<ReadOptions["step"]>;

/** Day 0 was a Thursday, so this counts from a Monday. */
const sinceMonday = ({ days }: CalendarDate): number => days + 3;
const weekOf = (date: CalendarDate): number => Math.floor(sinceMonday(date) / 7);
const quarterOf = ({ year, month }: CalendarDate): number => 4 * year + Math.ceil(month / 3);
const halfOf = ({ year, month }: CalendarDate): number => 2 * year + Math.ceil(month / 6);
const weekdayOf = (date: CalendarDate): number => ((sinceMonday(date) % 7) + 7) % 7;
const weekdaysUpTo = (date: CalendarDate): number => 5 * weekOf(date) + Math.min(weekdayOf(date), 4);
const monthsApart = (from: CalendarDate, to: CalendarDate): number =>
  12 * (to.year - from.year) + to.month - from.month;

interface StepRule {
  label: string;
  /** What one step is called. */
  noun: string;
  perYear: number;
  /** 0 for two dates in one period, 1 for neighbours, and more across a gap. */
  between(from: CalendarDate, to: CalendarDate): number;
}

export const STEPS: Record<Step, StepRule> = {
  "trading-daily": {
    label: "Daily, on trading days",
    noun: "weekday",
    perYear: 252,
    between: (from, to) => (from.days === to.days ? 0 : Math.max(1, weekdaysUpTo(to) - weekdaysUpTo(from))),
  },
  daily: {
    label: "Daily, weekends too",
    noun: "day",
    perYear: 365,
    between: (from, to) => to.days - from.days,
  },
  weekly: {
    label: "Weekly",
    noun: "week",
    perYear: 52,
    between: (from, to) => weekOf(to) - weekOf(from),
  },
  monthly: { label: "Monthly", noun: "month", perYear: 12, between: monthsApart },
  quarterly: {
    label: "Quarterly",
    noun: "quarter",
    perYear: 4,
    between: (from, to) => quarterOf(to) - quarterOf(from),
  },
  "half-yearly": {
    label: "Half-yearly",
    noun: "half-year",
    perYear: 2,
    between: (from, to) => halfOf(to) - halfOf(from),
  },
  yearly: {
    label: "Yearly",
    noun: "year",
    perYear: 1,
    between: (from, to) => to.year - from.year,
  },
};

const dateOfDay = (days: number): CalendarDate => dayOf(days * DAY_MILLISECONDS) as CalendarDate;
const ORIGIN = dateOfDay(0);

/** A number that all the days of one period share, and no others. */
export function periodOfDay(days: number, step: Step): number {
  return step === "trading-daily" ? days : STEPS[step].between(ORIGIN, dateOfDay(days));
}

export function neighbours<Item>(items: Item[]): [Item, Item][] {
  return items.slice(1).map((item, index) => [items[index] as Item, item]);
}

const USUAL_DAYS: [Step, number, number][] = [
  ["daily", 1, 1],
  ["weekly", 6, 8],
  ["monthly", 28, 33],
  ["quarterly", 88, 94],
  ["half-yearly", 179, 186],
  ["yearly", 362, 369],
];

/** The step that the usual distance between these ascending dates suggests. */
export function stepOf(dates: CalendarDate[]): Step | undefined {
  const distances = neighbours(dates)
    .map(([from, to]) => to.days - from.days)
    .filter((days) => days > 0)
    .sort((a, b) => a - b);
  const median = distances[Math.floor((distances.length - 1) / 2)] ?? 0;
  const isFourWeekly = distances.length > 2 && distances.every((days) => days === 28);
  const step = isFourWeekly
    ? undefined
    : USUAL_DAYS.find(([, least, most]) => median >= least && median <= most)?.[0];
  if (step !== "daily") return step;
  return dates.filter((date) => weekdayOf(date) > 4).length > 0.05 * dates.length ? "daily" : "trading-daily";
}

/** The longest closure that counts as a holiday, in weekdays, and the largest share of them. */
const LONGEST_HOLIDAY = 4;
const MOST_HOLIDAYS = 0.1;

/** The most steps that may part two of these ascending dates without being a gap. */
export function widestStride(dates: CalendarDate[], step: Step): number {
  if (step !== "trading-daily") return 1;
  const holidays = neighbours(dates)
    .map(([from, to]) => STEPS[step].between(from, to) - 1)
    .filter((missing) => missing > 0 && missing <= LONGEST_HOLIDAY)
    .reduce((sum, missing) => sum + missing, 0);
  return holidays <= LONGEST_HOLIDAY + MOST_HOLIDAYS * dates.length ? LONGEST_HOLIDAY + 1 : 1;
}

export function isEvenlySpaced(dates: CalendarDate[]): boolean {
  const ascending = dates.toSorted((a, b) => a.days - b.days);
  const step = stepOf(ascending);
  if (!step) return false;
  const widest = widestStride(ascending, step);
  return neighbours(ascending).every(([from, to]) => {
    const steps = STEPS[step].between(from, to);
    return steps >= 1 && steps <= widest;
  });
}
