import { expect, test } from "vitest";
import { formatBriefly, formatNumber, formatQuantity, formatTick, toDisplay, withUnit } from "../src";

test("a share becomes a percentage without binary noise", () => {
  expect(toDisplay(0.07, "fraction")).toBe(7);
  expect(formatQuantity(0.07, "fraction/year", String)).toBe("7 %/year");
  expect(toDisplay(Number.POSITIVE_INFINITY, "fraction")).toBe(Number.POSITIVE_INFINITY);
});

test("very small and very large results stay short", () => {
  expect(formatNumber(1.234e-9)).toBe("almost 0");
  expect(formatBriefly(646_411_996)).toBe("646 million");
  expect(formatTick(2.5e9)).toBe("2.5bn");
});

test("a heading leaves out a unit that its label already says", () => {
  expect(withUnit("Area", "ha")).toBe("Area (ha)");
  expect(withUnit("Year", "years")).toBe("Year");
});
