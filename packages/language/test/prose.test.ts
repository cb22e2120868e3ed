import { expect, it } from "vitest";
import { checkText } from "../src";
import { rangeInWords, storyOf, Wording } from "../src/prose";
import { templates } from "../src/templates";

const solar = templates[0].text;
const told = ({ sentences }) => sentences.map((parts) => parts.map((part) => part.formula ?? part).join(""));

it.each([
  ["cost - (upkeep - 1000)", "Building cost today − (Yearly upkeep − 1,000)"],
  ["-2 ^ 2 + (-2) ^ 2 / (3 * 4)", "−(2 ^ 2) + (−2) ^ 2 ÷ (3 × 4)"],
  ["2 * max(0, level - price)", "2 × (the larger of 0 and Level of support − Power price)"],
  [
    'if(year <= 3 or not entitled and law != "kept", 1, 0)',
    "1 if the year is at most 3 or (not entitled and Support law is not “kept”), otherwise 0",
  ],
])("puts %s into words", (formula, words) => {
  const { definition } = checkText(solar.replace("cost * (1 - learning) ^ year", formula));
  expect(new Wording(definition).of(definition.formulas[0].formula)).toBe(words);
});

it("tells the solar park's states and moves", () => {
  const { frame, states, moves } = storyOf(checkText(solar).definition);
  expect(told(frame)[2]).toBe(
    "Money is in EUR, discounted at Discount rate (5 % by default) a year, and uptake is in MW.",
  );
  expect(told(states[1])).toContain("After 25 years here they pass to “Retired”.");
  expect(told(moves[0]).slice(0, 3)).toEqual([
    "It takes the investor from “Waiting” to “Running”.",
    "It is open only if the year is at most 10.",
    "At that time it costs the investor outlay.",
  ]);
});

it("gives a range its unit once", () => {
  expect(checkText(solar).definition.parameters.slice(1, 4).map(rangeInWords)).toEqual([
    "0 to 200 EUR/MWh",
    "0 to 100 %",
    "1 to 25 years, in whole numbers",
  ]);
});

it.each(templates)("leaves no gap in the story of $slug", ({ text }) => {
  const chapters = Object.values(storyOf(checkText(text).definition)).flat();
  for (const sentence of chapters.flatMap(told))
    expect(sentence).toMatch(/^(?!.*(undefined|NaN|object| {2}))[A-Z].*\.$/);
});
