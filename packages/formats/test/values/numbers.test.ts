import fc from "fast-check";
import { expect, it } from "vitest";
import { numberReader } from "../../src/values/numbers";

function read(...values) {
  const cells = values.map((value, index) => ({ value, row: index + 1, column: 1 }));
  return cells.map(numberReader(cells, { rows: [], commaSeparated: false }, {}));
}

it.each(["en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "nl-NL"])(
  "reads amounts as %s writes them",
  (locale) => {
    const { format } = new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" });
    const property = fc.property(fc.integer(), (cents) => {
      expect(read(format(cents / 100))).toEqual([cents / 100]);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  },
);

it("reads percentages, exponents and accountants' negatives", () => {
  expect(read("3.87%", "1E-3", "(1,200.50)", "+.5", "1,234")).toEqual([0.0387, 0.001, -1200.5, 0.5, 1234]);
});

it.each(["1.2.3", "12,34,5", "1 2", "0x10", "1e999", "5 kg", "."])("refuses %s", (text) => {
  expect(() => read(text)).toThrow(/is not a number/);
});

it("guesses no decimal mark", () => {
  expect(() => read("1.234", "987")).toThrow(/may be 1.234 or 1234/);
  expect(() => read("1.5", "2,5")).toThrow(/Row 2, column A: "2,5" has a decimal comma/);
});
