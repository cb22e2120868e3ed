import { expect } from "vitest";
import { checkText } from "../src";

/** A sound text that has one of everything. */
export const SOUND = `format: 1
title: A mill
question: When is it built?
currency: EUR
uptakeUnit: mills
years: 10
discountRate: rate
parameters:
  rate: { label: Rate, unit: fraction, default: 0.05, min: 0, max: 1 }
  scheme: { label: Scheme, choices: [none, premium], default: none }
  tax: { label: Tax, default: [1, 2] }
uncertain:
  price: { process: gbm, start: 50, drift: 0, volatility: 0.2 }
  fuel: { process: ou, start: 5, mean: 5, reversion: 1, volatility: 1 }
  law: { process: regimes, regimes: [kept, repealed], rates: { kept: { repealed: 0.1 } } }
correlations:
  - { between: [price, fuel], value: 0.5 }
formulas:
  outlay: 100 + at(tax, year)
  spread: price - fuel
plans:
  margin:
    activities: [flour, feed]
    maximise: spread * flour + 3 * feed
    subjectTo:
      stones: flour + feed <= capacity
memory:
  capacity: 0
tallies:
  grain: { label: Grain, unit: t }
states:
  waiting: {}
  running:
    cash: margin
    support: if(scheme == "premium", 5, 0)
    tally: { grain: flour }
    lasts: 5
    then: waiting
moves:
  build:
    from: waiting
    to: running
    when: law == "kept"
    choose: { size: [1, 2] }
    set: { capacity: size }
    cash: -outlay
examples:
  - name: Support
    variants:
      - { name: Premium, changes: { scheme: premium } }
`;

export function edited(before, after, text = SOUND) {
  expect(text).toContain(before);
  return text.replace(before, () => after);
}

/** Holds a text's problems to the places that "‸" marks in it, and gives their messages. */
export function messagesAtMarks(marked) {
  const text = marked.replaceAll("‸", "");
  const marks = marked
    .split("‸")
    .slice(0, -1)
    .map((_, index, parts) => {
      const before = parts.slice(0, index + 1).join("");
      const lines = before.replace("\uFEFF", "").split("\n");
      return { from: before.length, line: lines.length, column: lines.at(-1).length + 1 };
    });
  const { problems, definition } = checkText(text);
  expect(problems).toMatchObject(marks.map((place) => ({ place })));
  expect(definition === undefined).toBe(problems.some(({ severity }) => severity === "error"));
  return problems.map(({ message }) => message).join("\n");
}
