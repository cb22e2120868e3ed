import { describe, expect, it } from "vitest";
import { checkText } from "../src";
import { edited, messagesAtMarks, SOUND } from "./text";

const reports = (before, after, words) => expect(messagesAtMarks(edited(before, after))).toContain(words);

it("finds nothing in a sound text", () => {
  expect(checkText(SOUND).problems).toEqual([]);
});

it("reports every problem at once, in the order of the text", () => {
  const slips = [
    ["years: 10", "‸yeras: 10"],
    ["price - fuel", "‸prize - ‸fule"],
    ["flour + feed <=", "‸flour * feed <="],
    ["from: waiting", "from: ‸waitng"],
    ['law == "kept"', 'law == ‸"gone"'],
    ["-outlay", "-‸(outlay"],
  ];
  const text = slips.reduce((text, [before, after]) => edited(before, after, text), SOUND);
  expect(messagesAtMarks(text).split("\n")).toHaveLength(7);
});

describe("a formula", () => {
  it.each([
    ["‸outlya", 'Did you mean "outlay"?'],
    ["‸Outlay", 'Did you mean "outlay"?'],
    ["‸constructor", "Unknown name"],
    ["‸__proto__", "Unknown name"],
    ["‸toString(1)", "Unknown function"],
    ["‸log(outlay)", "ln(x)"],
    ["‸if(true, 1)", "takes 3 values"],
    ["‸tax", "at(tax, year)"],
    ["at(‸rate, year)", "reads a series"],
    ["‸grain", "a tally"],
    ["2 * ‸(year > 1)", "if(condition, 1, 0)"],
    ["if(‸year, 1, 0)", "needs true or false"],
    ["if(true, 1, ‸false)", "other branch"],
    ["if(law == ‸kept, 1, 0)", 'double quotes: "kept"'],
    ['if(scheme != ‸"premum", 1, 0)', 'Did you mean "premium"?'],
    ['if(‸"gone" == law, 1, 0)', '"kept" or "repealed"'],
    ["if(‸law == 1, 1, 0)", "one type"],
    ["if(year ‸= 1, 1, 0)", '"=="'],
    ["if(true ‸&& true, 1, 0)", '"and"'],
    ["if(1 < year ‸< 3, 1, 0)", "chained"],
    ["2 ‸** 3", '"^"'],
    ["2 ‸outlay", "operator is missing"],
    ["outlay ‸+", "ends after"],
    ["outlay * ‸5%", "0.05"],
    ["outlay * ‸0,05", "decimal comma"],
    ["max(‸0,05, 1)", "decimal comma"],
    ["‸1,000,000", "1000000"],
    ["‸1e999", "too large"],
  ])("%s", (formula, words) => reports("-outlay", formula, words));

  it.each([
    "'1 + ‸prize'",
    `'if(law == ''kept'', ‸prize, 0)'`,
    '"if(law == \\"kept\\",\\t‸prize, 0)"',
    '"1 + \\\n      ‸prize"',
    "1 +\n\n      ‸prize",
    ">\n      1 +\n      ‸prize",
    "|- # a prize\n      1 +\n        ‸prize",
  ])("has the right place in the scalar %j", (scalar) => {
    const text = edited("-outlay", scalar);
    for (const saved of [text, `\uFEFF${text.replaceAll("\n", "\r\n")}`])
      expect(messagesAtMarks(saved)).toContain("price");
  });
});

describe("YAML as people type it", () => {
  it.each([
    ["    cash: -outlay", "‸\tcash: -outlay", "tab"],
    ["    cash: -outlay", "   ‸cash: -outlay", "indented"],
    ["cash: -outlay", "cash‸:-outlay", "space after"],
    ["years: 10", "years:‸\u00a010", "no-break space"],
    ["default: 0.05", "‸default:0.05", "space after"],
    ["default: 0.05", "default: ‸0,05", "0.05"],
    ["default: 0.05", "default: ‸5%", "0.05"],
    ["default: 0.05", "default: ‸5", "For 5 %, write 0.05"],
    ["[1, 2] }", "[‸0,05, 2] }", "decimal comma"],
    ["unit: fraction", "unit: ‸%", "fraction"],
    ["label: Rate,", "label: Rate, ‸yearly,", "quotes"],
    ["capacity: size", "capacity: ‸if(true, 0, 0)", "'if(true, 0, 0)'"],
    ["size: [1, 2]", "size: [‸min(1, 2), 3]", "'min(1, 2)'"],
    ['law == "kept"', '‸"kept" == law', "single quotes"],
    ['law == "kept"', "‸!true", "write not"],
    ["title: A mill", "title: Mills‸: a study", "single quotes"],
    ["{ capacity: size }", "‸{ capacity: size", "never closed"],
    ["  waiting: {}", "  waiting: {}\n  ‸waiting: {}", "twice"],
    ["-outlay", "‸*outlay", "alias"],
    ["A mill", "A ‸\0mill", "control character"],
  ])("%j as %j", reports);

  it.each([
    ["-outlay", "- outlay"],
    ["capacity: size", "capacity: - size"],
    ["  waiting: {}", "  waiting:"],
    ["[none, premium]", "[none, premium, 2030, off]"],
    ["price: { process", "price: &price { process"],
    ["format: 1", "---\nformat: 1"],
  ])("reads %j as %j", (before, after) => {
    expect(checkText(edited(before, after)).problems).toEqual([]);
  });

  it("writes out aliases and merges", () => {
    const text = edited("  build:", "  build: &build").replace(
      "examples:",
      "  rebuild: { <<: *build, from: running }\nexamples:",
    );
    const [, rebuild] = checkText(text).definition.moves;
    expect(rebuild).toMatchObject({
      from: ["running"],
      to: "running",
      cash: { text: "-outlay", path: "moves.rebuild.cash" },
    });
  });
});

describe("keys and names", () => {
  it.each([
    ["formulas:", "‸fromulas:", 'Did you mean "formulas"?'],
    ["format: 1\ntitle: A mill", "‸format: 1", 'needs "title"'],
    ["format: 1", "format: ‸2", "must be 1"],
    ["  price: { process: gbm, start: 50,", "  ‸price: { process: gbm,", 'needs "start"'],
    ["volatility: 0.2", "volatility: ‸-0.2", "0 or more"],
    ["value: 0.5", "value: ‸1.5", "from -1 to 1"],
    ["process: gbm", "process: ‸GBM", '"gbm"'],
    ["    lasts: 5\n    then: waiting", "    ‸lasts: 5", 'needs "then"'],
    ["to: running", "to: ‸runing", '"running"'],
    ["{ grain: flour", "{ ‸grian: flour", '"grain"'],
    ["{ capacity: size", "{ ‸rate: size", "changes only memory"],
    ["capacity: size", "capacity: ‸true", "needs a number"],
    ["{ repealed: 0.1", "{ ‸repeeled: 0.1", '"repealed"'],
    ["{ repealed: 0.1", "{ ‸kept: 0.1", "itself"],
    ["[price, fuel]", "[price, ‸law]", "Only continuous"],
    ["[price, fuel]", "‸[price, price]", "itself"],
    ["formulas:", "formulas:\n  ‸price: 1", "already a continuous process"],
    ["formulas:", "formulas:\n  ‸year: 1", "reserved"],
    ["formulas:", "formulas:\n  ‸net-cost: 1", "netCost"],
    ["size: [1, 2]", "size: [1, 2], ‸rate: [1]", "already a parameter"],
    ["parameters:", "parameters:\n  ‸seed: { default: 1 }", "already has a parameter"],
    ["parameters:", "parameters:\n  ‸__proto__: { default: 1 }", "reserved"],
    ["parameters:", "parameters:\n  n: { default: 1, ‸choices: [1, 2] }", "min, max and whole"],
    ["parameters:", "parameters:\n  n: { default: ‸yes }", "true or false"],
    ["tallies:", "tallies:\n  ‸gain: {}", "already has a metric"],
    ["default: none", "default: ‸nothing", "none and premium"],
    ["{ scheme: premium", "{ ‸schme: premium", '"scheme"'],
    ["{ scheme: premium", "{ scheme: ‸tariff", "none and premium"],
    ["{ scheme: premium", "{ tax.0: ‸high", "a number"],
    ["  waiting: {}", "  waiting: {}\n  ‸lost: {}", "cannot be reached"],
    ["formulas:", "formulas:\n  ‸spare: 1", "No formula uses"],
  ])("%j as %j", reports);
});

describe("what may depend on what", () => {
  it.each([
    ["  outlay: 100", "  ‸a: outlay\n  outlay: a", "a → outlay → a"],
    ["years: 10", "years: ‸outlay", 'depends on "year"'],
    ["drift: 0", "drift: ‸fuel", "parameters only"],
    ["lasts: 5", "lasts: ‸capacity", "parameters only"],
    ["size: [1, 2]", "size: [1, ‸age]", "parameters only"],
    ["capacity: size", "capacity: ‸price", "no continuous process"],
    ["capacity: size", "capacity: ‸flour", 'through margin and spread on "price"'],
    ["lasts: 5", "mustMove: ‸margin < 0\n    lasts: 5", "no continuous process"],
    ["cash: margin", "cash: ‸size", "chosen in the move build"],
    ["<= capacity", "<= ‸spread", "A rule may use"],
    ["<= capacity", "<= ‸margin", "A rule may use"],
    ["flour + feed <= capacity", "‸flour + feed < capacity", '"<="'],
    ["flour + feed <= capacity", "‸flour + feed", "one comparison"],
    ["3 * feed", "‸3 / feed", "linear"],
    ["3 * feed", "‸feed ^ 2", "linear"],
    ["3 * feed", "‸min(feed, 3)", "linear"],
    ["3 * feed", "if(‸feed > 1, 3, 0)", "linear"],
  ])("%j as %j", reports);

  it("lets a plan be linear in any arrangement", () => {
    const objective = 'if(law == "kept", -(feed - flour) / 2, feed) * max(price, 1) + 7';
    expect(checkText(edited("3 * feed", objective)).problems).toEqual([]);
  });
});
