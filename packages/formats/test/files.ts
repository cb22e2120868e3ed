import { readPriceHistory } from "../src/series/history";
import { inSpells, pointsOf } from "../src/series/points";

export const file = (name, content) => ({
  name,
  bytes: typeof content === "string" ? Buffer.from(content) : content,
});
export const csv = (content) => file("table.csv", content);
export const textOf = ({ bytes }) => new TextDecoder().decode(bytes);
export const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

/** A history, with its points parted at the gaps. */
export async function readSpells(input, options = {}, needs = {}) {
  const history = await readPriceHistory(input, options, needs);
  return { ...history, spells: inSpells(history, pointsOf(history)) };
}
