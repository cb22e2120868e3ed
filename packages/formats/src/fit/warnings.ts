import { formatNumber } from "@hedgerow/solver";
import { type Fit, findJumps, levelOf, strongSeason } from "@hedgerow/solver/calibration";
import type { PriceHistory } from "../series/history";
import { pointAt } from "../series/points";
import { periodOfDay, STEPS } from "../series/steps";
import { LOST_DECIMAL_POINT } from "../values/numbers";

/** Dickey and Fuller's 5 % point, with a constant, in large samples. */
const UNIT_ROOT_CRITICAL = -2.86;
const FEW_PAIRS = 20;
const SUSPECT_PRICE = 1e8;

const percent = (share: number): string => `${Math.round(100 * share)} %`;

function aboutEvidence(fit: Fit): (string | false)[] {
  return [
    fit.pairs < FEW_PAIRS &&
      `The fit rests on only ${fit.pairs} changes of price, so even its standard errors are rough.`,
    fit.process !== "gbm" &&
      fit.unitRootStatistic > UNIT_ROOT_CRITICAL &&
      `The evidence of mean reversion is weak: a random walk could have made these prices (Dickey-Fuller statistic ${formatNumber(fit.unitRootStatistic)}, above ${UNIT_ROOT_CRITICAL}).`,
  ];
}

/** Prices finer than a month are judged by their monthly means. */
function aboutSeason({ days, prices, step }: PriceHistory, { process }: Fit): string | false {
  const by = STEPS[step].perYear > 12 ? "monthly" : step;
  const { perYear, noun } = STEPS[by];
  const periods = new Map<number, { sum: number; count: number }>();
  for (const [place, price] of prices.entries()) {
    const period = periodOfDay(days[place] ?? 0, by);
    const { sum = 0, count = 0 } = periods.get(period) ?? {};
    periods.set(period, { sum: sum + levelOf(process, price), count: count + 1 });
  }
  const changes = [...periods].flatMap(([period, { sum, count }]) => {
    const before = periods.get(period - 1);
    return before
      ? [
          {
            season: ((period % perYear) + perYear) % perYear,
            change: sum / count - before.sum / before.count,
          },
        ]
      : [];
  });
  const share = strongSeason(changes);
  return (
    share !== undefined &&
    `The prices have a strong season: the time of year explains ${percent(share)} of the change from ${noun} to ${noun}. The process has no season and takes it for volatility and reversion. Yearly means avoid that.`
  );
}

function aboutWeek({ days, step }: PriceHistory, shocks: number[]): string | false {
  if (STEPS[step].perYear <= 52) return false;
  const share = strongSeason(
    shocks.flatMap((change, place) =>
      Number.isNaN(change) ? [] : { season: (((days[place] ?? 0) % 7) + 7) % 7, change },
    ),
  );
  return (
    share !== undefined &&
    `The prices have a strong weekly season: the day of the week explains ${percent(share)} of their shocks. The process takes it for volatility and reversion. Weekly means avoid that.`
  );
}

function aboutJumps(history: PriceHistory, shocks: number[]): string | false {
  const [largest, ...others] = findJumps(shocks);
  if (!largest) return false;
  const [from, to] = [pointAt(history, largest.place - 1), pointAt(history, largest.place)];
  const more =
    others.length > 0
      ? `, and there ${others.length > 1 ? "are" : "is"} ${formatNumber(others.length)} more beyond 5`
      : "";
  return `The price jumps from ${formatNumber(from.price)} to ${formatNumber(to.price)} on ${to.date}, by ${Math.round(largest.deviations)} standard deviations${more}. The process has no jumps and spreads them over its volatility. Check for a change of unit, or choose a range of dates without them.`;
}

/** Reasons to doubt a fit. `shocks` has one for each price. */
export function warningsAbout(history: PriceHistory, fit: Fit, shocks: number[]): string[] {
  const huge = history.prices.find((price) => price >= SUSPECT_PRICE && Number.isInteger(price));
  return [
    huge !== undefined && `A price of ${formatNumber(huge)} is very large. ${LOST_DECIMAL_POINT}`,
    ...aboutEvidence(fit),
    aboutSeason(history, fit),
    aboutWeek(history, shocks),
    aboutJumps(history, shocks),
  ].filter((warning) => warning !== false);
}
