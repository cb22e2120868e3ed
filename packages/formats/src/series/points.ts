import { DAY_MILLISECONDS, isoDate } from "../values/dates";

/** Prices, the oldest first. Typed arrays pass between threads at no cost to speak of. */
export interface Series {
  /** Since 1 January 1970. */
  days: Int32Array;
  prices: Float64Array;
  /** The places at which a new spell begins, after a gap. */
  breaks: number[];
}

export interface PricePoint {
  /** ISO 8601. */
  date: string;
  /** In years, for an axis: mid-2020 is 2020.5. */
  time: number;
  price: number;
}

export function pointAt({ days, prices }: Series, place: number): PricePoint {
  const day = days.at(place) ?? 0;
  const year = new Date(day * DAY_MILLISECONDS).getUTCFullYear();
  const [start, end] = [Date.UTC(year, 0), Date.UTC(year + 1, 0)];
  const time = year + (day * DAY_MILLISECONDS - start) / (end - start);
  return { date: isoDate({ days: day }), time, price: prices.at(place) ?? 0 };
}

/** Thinned to about `most`, the points keep both ends and every stretch's highest and lowest price, as a chart needs. */
export function pointsOf(series: Series, most = Number.POSITIVE_INFINITY): PricePoint[] {
  const { prices } = series;
  if (prices.length <= most) return Array.from(prices, (_, place) => pointAt(series, place));
  const stride = Math.ceil((2 * prices.length) / Math.max(most, 2));
  const places = new Set([0, prices.length - 1]);
  for (let start = 0; start < prices.length; start += stride) {
    const stretch = prices.subarray(start, start + stride);
    places.add(start + stretch.indexOf(stretch.reduce((a, b) => Math.min(a, b))));
    places.add(start + stretch.indexOf(stretch.reduce((a, b) => Math.max(a, b))));
  }
  return [...places].sort((a, b) => a - b).map((place) => pointAt(series, place));
}

/** Parts values that go with the prices at the gaps. */
export function inSpells<Item>({ breaks }: Series, values: Item[]): Item[][] {
  return [0, ...breaks].map((start, index) => values.slice(start, breaks[index]));
}
