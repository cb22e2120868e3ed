import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { checkText, TEXT_LIMITS } from "../src";
import { edited, SOUND } from "./text";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

it.each([
  ["a long text", `${SOUND}#${"x".repeat(TEXT_LIMITS.characters)}`, "too large"],
  [
    "aliases that explode",
    `a0: &a0 [x]\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`)}`,
    "aliases",
  ],
  ["a long formula under many aliases", `a: &a ${"1+".repeat(900)}1\nb: [${"*a, ".repeat(400)}]`, "aliases"],
  ["deep lists", `a: ${"[".repeat(30)}${"]".repeat(30)}`, "nested"],
  ["lists deeper than the stack", `a: ${"[".repeat(9000)}${"]".repeat(9000)}`, "nested"],
  ["deep brackets", edited("-outlay", `${"(".repeat(900)}1${")".repeat(900)}`), "nested"],
  ["a long sum", edited("-outlay", `${"1+".repeat(5000)}1`), "parts"],
  ["a long number", edited("-outlay", "1".repeat(150_000)), "too large"],
  [
    "a deep chain",
    edited("formulas:", `formulas:\n  f0: 1\n${lines(400, (n) => `  f${n + 1}: f${n}+1+1+1+1`)}`),
    "nested",
  ],
  ["many formulas", edited("formulas:", `formulas:\n${lines(501, (n) => `  f${n}: 1`)}`), "limit is 500"],
])("refuses %s", (_, text, words) => {
  const { definition, problems } = checkText(text);
  expect(definition).toBeUndefined();
  expect(problems.map(({ message }) => message).join()).toContain(words);
});

it("gives a whole definition or a placed error, however a text is damaged", () => {
  const insertions = [
    "",
    "\n",
    " ",
    ": ",
    ",",
    "{",
    "}",
    "[",
    "]",
    "'",
    '"',
    "- ",
    "#",
    "&a ",
    "*a",
    "~",
    "? ",
    "(",
    "|",
  ];
  const damage = fc.tuple(fc.nat(SOUND.length), fc.nat(12), fc.constantFrom(...insertions));
  const holds = (damages) => {
    const text = damages.reduce(
      (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
      SOUND,
    );
    const { definition, problems } = checkText(text);
    expect(problems.some(({ severity }) => severity === "error")).toBe(!definition);
    for (const { place, message } of problems) {
      expect(place.line).toBe(text.slice(0, place.from).split("\n").length);
      expect(place.to).toBeGreaterThanOrEqual(place.from);
      expect(message).not.toMatch(/undefined|\[object|\n/);
    }
    if (!definition) return;
    const { formulas, memory, plans, processes, parameters, years } = definition;
    const parts = [
      years,
      ...[...formulas, ...memory].map((one) => one.formula),
      ...plans.map((one) => one.maximise),
    ];
    expect([
      ...parts,
      ...processes.map((one) => one.start),
      ...parameters.map((one) => one.default),
    ]).not.toContain(undefined);
  };
  fc.assert(fc.property(fc.array(damage, { minLength: 1, maxLength: 2 }), holds), {
    seed: 5,
    numRuns: 200,
  });
});

it("has the limits that the manual gives", () => {
  const rows = [...readFileSync("docs/limits.md", "utf8").matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm)];
  expect(
    Object.fromEntries(rows.map(([, name, most]) => [name, Number(most.replaceAll(",", ""))])),
  ).toMatchObject(TEXT_LIMITS);
});
