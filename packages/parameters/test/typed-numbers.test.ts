import fc from "fast-check";
import { expect, test } from "vitest";
import { readNumber, writeNumber } from "../src";

test.each([
  ["1,5", 1.5],
  ["0,125", 0.125],
  ["1,5000", 1.5],
  ["1234,567", 1234.567],
  ["1,500.25", 1500.25],
  ["1.500,25", 1500.25],
  ["1,500,000", 1_500_000],
  ["1.500.000", 1_500_000],
  ["1 500", 1500],
  ["−2e3", -2000],
])("%s is read as %d", (text, value) => {
  expect(readNumber(text, "EUR")).toEqual({ value });
});

test.each(["1,500", "-12,345", "", "1,2,3", "1 5", "0x10", "1e999", "5 %"])("“%s” is refused", (text) => {
  expect(readNumber(text, "EUR")).toMatchObject({ problem: expect.any(String) });
});

test.each(["12.500", "12,500"])("“%s” is asked about, unless only one reading is allowed", (text) => {
  expect(readNumber(text, "HUF")).toMatchObject({
    problem: expect.stringContaining("12500 or 12.5"),
    readings: [12_500, 12.5],
  });
  expect(readNumber(text, "ha", (value) => value <= 100)).toEqual({ value: 12.5 });
  expect(readNumber(text, "paths", Number.isInteger)).toEqual({ value: 12_500 });
  expect(readNumber(text, "fraction")).toEqual({ value: 0.125 });
});

test("a calculated number is written short, and a typed one whole", () => {
  expect(writeNumber(Math.exp(3.92), "EUR/t")).toBe("50.4004");
  expect(writeNumber(20_000 * Math.exp(3.92), "IDR/t")).toBe("1 008 009");
  expect(writeNumber(1_234_567.891, "HUF")).toBe("1 234 567.891");
  expect(readNumber("1 234 567.891", "HUF")).toEqual({ value: 1_234_567.891 });
});

test("a long number is grouped in a way that reads back", () => {
  expect(writeNumber(-1e9, "EUR")).toBe("-1 000 000 000");
  expect(readNumber("-1 000 000 000", "EUR")).toEqual({ value: -1e9 });
});

test("shares are percentages without binary noise", () => {
  expect(writeNumber(0.07, "fraction")).toBe("7");
  expect(readNumber("3,87 %", "fraction/year")).toEqual({ value: 0.0387 });
});

test("a share that was typed is shown as it was typed", () => {
  const typed = fc.integer({ min: 0, max: 1e9 }).map((digits) => String(Number(`${digits}e-7`)));
  fc.assert(
    fc.property(typed, (text) => writeNumber(readNumber(text, "fraction").value!, "fraction") === text),
    { seed: 1 },
  );
});
