import fc from "fast-check";
import { expect, it } from "vitest";
import { csv, readSpells } from "../files";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const two = (number) => String(number).padStart(2, "0");

/** By periods a year: the spellings of a whole date, and of its part of the year. */
const SPELLINGS = {
  1: { whole: [(y) => `${y}`, (y) => `${y}/${two((y + 1) % 100)}`, (y) => `Y${y}`, (y) => `${y} [YR${y}]`] },
  2: { whole: [(y, n) => `${y}-S${n}`, (y, n) => `H${n} ${y}`], parts: [(n) => `S${n}`] },
  4: { whole: [(y, n) => `${y}Q${n}`, (y, n) => `Q${n} ${y}`], parts: [(n) => `Q${n}`] },
  12: {
    whole: [
      (y, n) => `${y}-${two(n)}`,
      (y, n) => `${y}M${two(n)}`,
      (y, n) => `${MONTHS[n - 1]} ${y}`,
      (y, n) => `${y}-${two(n)}-01 - ${y}-${two(n)}-28`,
    ],
    parts: [(n) => MONTHS[n - 1], (n) => MONTHS[n - 1].toUpperCase(), (n) => `M${two(n)}`],
  },
};

const plans = fc.record({
  perYear: fc.constantFrom(1, 2, 4, 12),
  firstYear: fc.integer({ min: 1960, max: 2015 }),
  cents: fc.array(fc.integer({ min: 1, max: 900_000 }), { minLength: 36, maxLength: 36 }),
  layout: fc.constantFrom("long", "split", "columns", "across", "year by part"),
  spelling: fc.nat(),
  delimiter: fc.constantFrom(",", ";", "\t"),
  decimal: fc.constantFrom(".", ","),
  suffix: fc.constantFrom("", " p", "*", " €/t", " PLN"),
  mark: fc.constantFrom(":", "..", "(D)", ""),
  gap: fc.option(fc.integer({ min: 1, max: 34 }), { freq: 2 }),
  title: fc.boolean(),
  reversed: fc.boolean(),
});

/** The rows that hold wheat beside barley, and the options that find the wheat. */
function lay({ perYear, firstYear, cents, layout, spelling, decimal, suffix, mark, gap, reversed }) {
  const { whole, parts } = SPELLINGS[perYear];
  const [date, part] = [whole[spelling % whole.length], parts?.[spelling % parts.length]];
  const amount = (value) => (value / 100).toFixed(2).replace(".", decimal) + suffix;
  const periods = cents.map((value, index) => {
    const [year, number] = [firstYear + Math.floor(index / perYear), (index % perYear) + 1];
    return {
      year,
      date: date(year, number),
      part: part?.(number),
      Wheat: index === gap ? mark : amount(value),
      Barley: amount(value + 7),
    };
  });
  const ordered = reversed ? periods.toReversed() : periods;
  const byItem = (rowsOf) => ["Barley", "Wheat"].flatMap(rowsOf);
  const where = { where: "Item=Wheat" };
  if (layout === "columns")
    return [
      [
        ["", "Barley", "Wheat"],
        ["", "(price)", "(price)"],
        ...ordered.map((p) => [p.date, p.Barley, p.Wheat]),
      ],
      { column: "Wheat" },
    ];
  if (layout === "across")
    return [
      [
        ["Item", ...ordered.map((p) => p.date)],
        ...byItem((item) => [[item, ...ordered.map((p) => p[item])]]),
      ],
      where,
    ];
  if (layout === "split" && part)
    return [
      [
        ["Item", "Year", "Period", "Value"],
        ...byItem((item) => ordered.map((p) => [item, p.year, p.part, p[item]])),
      ],
      where,
    ];
  if (layout === "year by part" && part) {
    const years = [...new Set(ordered.map((p) => p.year))];
    const rows = byItem((item) =>
      years.map((year) => [item, year, ...periods.filter((p) => p.year === year).map((p) => p[item])]),
    );
    return [[["Item", "Year", ...periods.slice(0, perYear).map((p) => p.part)], ...rows], where];
  }
  return [
    [
      ["Item Code", "Item", "Date", "Value"],
      ...byItem((item) => ordered.map((p) => [item.length, item, p.date, p[item]])),
    ],
    where,
  ];
}

it("reads a known series back from random layouts, and never without asking which", async () => {
  const property = fc.asyncProperty(plans, async (plan) => {
    const { delimiter, title, cents, gap, firstYear, perYear } = plan;
    const [rows, options] = lay(plan);
    const quote = (cell) => (String(cell).includes(delimiter) ? `"${cell}"` : cell);
    const all = title ? [["Prices of 2024"], [], ...rows, [], ["Source: made up"]] : rows;
    const input = csv(all.map((row) => row.map(quote).join(delimiter)).join("\n"));

    await expect(readSpells(input, { gaps: "skip", repeats: "mean" })).rejects.toThrow(/several/i);
    const { spells } = await readSpells(input, { ...options, gaps: "skip" });
    const points = cents.map((value, index) => ({
      date: new Date(Date.UTC(firstYear, (12 * index) / perYear)).toISOString().slice(0, 10),
      price: value / 100,
    }));
    expect(spells).toMatchObject(gap === null ? [points] : [points.slice(0, gap), points.slice(gap + 1)]);
  });
  await fc.assert(property, { seed: 17, numRuns: 120 });
});
