// Odd little models, each with an answer that can be worked out by hand, for one rule of the language.
import { describe, expect, it } from "vitest";
import { distance, figures } from "./harness";

/** A whole text from the lines that matter, without the test's own indent. */
function completed(body) {
  const rate = body.includes("discountRate") ? "" : "discountRate: 0\n";
  return `format: 1\ntitle: T\nquestion: Q\ncurrency: EUR\nuptakeUnit: u\n${rate}${body.replace(/^ {4}/gm, "")}`;
}

async function gives(body, expected, tolerance = 1e-9, given = {}) {
  const found = await figures(completed(body), given);
  for (const [key, value] of Object.entries(expected)) {
    if (value === null || found[key] === null) expect(found[key], key).toBe(value);
    else expect(distance(found[key], value), `${key} is ${found[key]}, not ${value}`).toBeLessThan(tolerance);
  }
}

const fails = (body, pattern) => expect(figures(completed(body))).rejects.toThrow(pattern);
const sum = (count, term) =>
  Array.from({ length: count }, (_, index) => term(index)).reduce((a, b) => a + b, 0);

describe.each(["grid", "simulation"])("one step, by %s", (method) => {
  const holds = (body, expected) => gives(body, expected, 1e-9, { numerics: { method } });

  it("pays rates at the start of a step, and only final at the end", () =>
    holds(
      `
    years: 2
    stepsPerYear: 4
    discountRate: 0.1
    tallies: { t: {} }
    states: { a: { cash: 8, support: 4, tally: { t: 3 }, final: 100 } }`,
      {
        privateValue: sum(8, (k) => 3 * 1.1 ** (-k / 4)) + 100 / 1.21,
        publicCost: sum(8, (k) => 1.1 ** (-k / 4)),
        t: 6,
        gain: 0,
        uptake: 0,
        meanWait: null,
      },
    ));

  it("allows a move in the last step, after which the new state's final counts", () =>
    holds(
      `
    years: 3
    states: { a: { cash: 1, final: 2 }, b: { cash: -9, final: 10 } }
    moves: { go: { from: a, to: b, cash: -1, uptake: 2 } }`,
      { privateValue: 12, gain: 7, uptake: 2, meanWait: 3, investmentChance: 1, valueOfWaiting: 7 },
    ));

  it("makes one move a step", () =>
    holds(
      `
    years: 1
    states: { a: {}, b: {}, c: {}, d: {} }
    moves:
      ab: { from: a, to: b, cash: 1 }
      bc: { from: b, to: c, cash: 10 }
      cd: { from: c, to: d, cash: 100 }`,
      { privateValue: 11 },
    ));

  it("makes no move when indifferent, and the first of equal moves", () =>
    holds(
      `
    years: 2
    states: { a: {}, b: {}, c: {} }
    moves:
      first: { from: a, to: b, cash: 0.3, uptake: 1 }
      second: { from: a, to: b, cash: 0.1, support: 0.2, uptake: 5 }
      idle: { from: b, to: c, cash: 0.1 + 0.2 - 0.3, uptake: 100 }`,
      { privateValue: 0.3, uptake: 1, publicCost: 0, meanWait: 2 },
    ));

  it("keeps the age without to, and resets it with to", () =>
    holds(
      `
    years: 4
    states: { a: { cash: age, mustMove: year == 2 or year == 3 } }
    moves:
      stay: { from: a, when: year == 2 }
      again: { from: a, to: a, when: year == 3, cash: 100 * age }`,
      { privateValue: 0 + 1 + 2 + 300, gain: null },
    ));

  it("sets and updates all memory at once, and shows a move the old memory", () =>
    holds(
      `
    years: 2
    memory: { x: 1, y: 2 }
    states: { a: {}, b: { cash: 10 * x + y, next: { x: y, y: x + y }, final: 1000 * x + 100 * y } }
    moves: { go: { from: a, to: b, when: year == 0, set: { x: y, y: x }, cash: x / 2 } }`,
      { privateValue: 0.5 + 21 + 13 + 3400 },
    ));

  it("gives next the year and age of its own step", () =>
    holds(
      `
    years: 3
    memory: { m: 0 }
    states: { a: { next: { m: m + 10 * age + year }, final: m } }`,
      { privateValue: 33 },
    ));

  it("ends a state once its age has reached lasts, also between steps and into itself", () =>
    holds(
      `
    years: 5
    stepsPerYear: 2
    states:
      a: { cash: 2, lasts: 1.2, then: b }
      b: { cash: 200 * age, lasts: 1, then: b, final: 1000 * age }`,
      { privateValue: 3 + 3 * 50 + 500, gain: 0 },
    ));

  it("compares year and age as exact fractions", () =>
    holds(
      `
    years: 1
    stepsPerYear: 10
    states:
      a: {}
      b: { cash: 'if(age == 0.3, 10, 0) + if(year >= 0.7 and year <= 0.7, 100, 0)', lasts: 0.6, then: c }
      c: { final: 1000 * age }
    moves: { go: { from: a, to: b, when: year == 0.3, uptake: 1 } }`,
      { privateValue: 111, meanWait: 0.3 },
    ));

  it("picks one value of each list", () =>
    holds(
      `
    years: 1
    parameters: { big: { default: 3 } }
    states: { a: {}, b: {} }
    moves:
      go: { from: a, to: b, choose: { x: [1, 2, big], y: [-1, 4] }, when: x + y < 7, cash: x * y, uptake: x }`,
      { privateValue: 8, uptake: 2 },
    ));

  it("counts only positive uptake as an investment, and only the first for the wait", () =>
    holds(
      `
    years: 4
    states: { a: {} }
    moves: { go: { from: a, cash: 1, uptake: year - 1 } }`,
      { uptake: 5, investmentChance: 1, meanWait: 2 },
    ));

  it("reads a series by whole years, and holds its last value", () =>
    holds(
      `
    years: 4
    stepsPerYear: 2
    parameters: { s: { default: [1, 10, 100] } }
    states: { a: { cash: 'at(s, year)' } }`,
      { privateValue: 211 },
    ));

  it("binds operators as the manual says, and skips the branch not taken", () =>
    holds(
      `
    years: 1
    tallies: { a: {}, b: {}, c: {}, d: {} }
    states:
      s:
        tally:
          a: -2^2 + 2^3^2 + 2^-1
          b: 10 - 3 - 2 + 12 / 3 / 2 + floor(-0.5)
          c: if(true or false and false, 1, 0) + if(not 1 > 2 and false, 10, 0)
          d: if(year > 0, 1 / year, 7) + if(year == 0 or ln(year) > 0, 1, 0)`,
      { a: 508.5, b: 6, c: 1, d: 8 },
    ));

  it("remembers flags and texts, under names that JavaScript uses", () =>
    holds(
      `
    years: 2
    formulas: { __proto__: 3, toString: 'if(valueOf and terms == "new", __proto__, 0)' }
    memory: { valueOf: false, terms: '"old"' }
    states: { constructor: {}, __proto__: { cash: toString } }
    moves: { constructor: { from: constructor, to: __proto__, set: { valueOf: true, terms: '"new"' } } }`,
      { privateValue: 6 },
    ));

  it("avoids a move that leaves a plan infeasible", () =>
    holds(
      `
    years: 2
    memory: { taken: 0 }
    plans: { p: { activities: [x], maximise: 2 * x + 1, subjectTo: { land: x + taken <= 10, need: x >= 4 } } }
    states: { a: { cash: p }, b: { cash: p + 5 * taken + x } }
    moves: { go: { from: a, to: b, choose: { size: [3, 6, 9] }, set: { taken: size }, uptake: size } }`,
      { privateValue: 2 * (9 + 30 + 4), uptake: 6 },
    ));
});

describe("chance", () => {
  const normalBelow = (x) =>
    0.5 +
    sum(60, (n) => ((-1) ** n * x ** (2 * n + 1)) / (2 ** n * (2 * n + 1) * factorial(n))) /
      Math.sqrt(2 * Math.PI);
  const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));

  it("lets a regime pass through two switches within a step", () =>
    gives(
      `
    years: 1
    uncertain: { r: { process: regimes, regimes: [a, b, c], rates: { a: { b: 1 }, b: { c: 1 } } } }
    states: { s: { final: 'if(r == "c", 1, 0)' } }`,
      { privateValue: 1 - 2 / Math.E },
    ));

  it("sees a step's regime before moving, and keeps it in memory", () =>
    gives(
      `
    years: 2
    uncertain: { r: { process: regimes, regimes: [shut, open], rates: { shut: { open: ln(2) } } } }
    memory: { seen: r0 }
    formulas: { r0: '"shut"' }
    states: { a: { next: { seen: r } }, b: {} }
    moves: { go: { from: a, to: b, when: r == "open" and seen == "shut", support: 8, uptake: 1 } }`,
      { publicCost: 6, investmentChance: 0.75, meanWait: 4 / 3, valueOfWaiting: 6 },
    ));

  it("follows the exact laws without volatility or reversion", () =>
    gives(
      `
    years: 2
    tallies: { a: {}, b: {} }
    uncertain:
      g: { process: gbm, start: 2, drift: 0.3, volatility: 0 }
      o: { process: ou, start: -4, mean: 1, reversion: 0.5, volatility: 0 }
    states: { s: { tally: { a: g, b: o } } }`,
      { a: 2 + 2 * Math.exp(0.3), b: -3 - 5 * Math.exp(-0.5) },
      1e-6,
    ));

  it("takes a log-ou without reversion for a random walk", () =>
    gives(
      `
    years: 4
    uncertain: { p: { process: log-ou, start: 3, logMean: 9, reversion: 0, volatility: 0.3 } }
    states: { s: { final: p } }`,
      { privateValue: 3 * Math.exp(0.18) },
      1e-3,
    ));

  it.each([-1, -0.4, 1])("gives a product the covariance of a correlation of %d", (value) =>
    gives(
      `
    years: 3
    uncertain:
      x: { process: ou, start: 0, mean: 0, reversion: 0.8, volatility: 2 }
      y: { process: ou, start: 0, mean: 0, reversion: 0.1, volatility: 1 }
    correlations: [{ between: [y, x], value: ${value} }]
    states: { s: { final: x * y } }`,
      { privateValue: (2 * value * (1 - Math.exp(-2.7))) / 0.9 },
      2e-3,
    ),
  );

  it("pays for a price level through when, with the chance of that level", () =>
    gives(
      `
    years: 1
    uncertain: { x: { process: ou, start: 0, mean: 0, reversion: 0, volatility: 1 } }
    states: { a: {}, b: {} }
    moves: { claim: { from: a, to: b, when: x > 0.37, support: 10, uptake: 1 } }`,
      { privateValue: 10 * normalBelow(-0.37), uptake: normalBelow(-0.37), meanWait: 1 },
      2e-3,
    ));

  it("prices a jump in a state's support", () =>
    gives(
      `
    years: 2
    uncertain: { x: { process: ou, start: 0, mean: 0, reversion: 0, volatility: 1 } }
    states: { a: { support: 'if(x > 0.37, 1, 0)' } }`,
      { publicCost: normalBelow(-0.37) },
      2e-3,
    ));

  it("applies risk aversion to the present value of all steps together", () =>
    gives(
      `
    years: 2
    discountRate: 0.25
    riskAversion: 0.5
    uncertain: { x: { process: ou, start: 1, mean: 0, reversion: 0, volatility: 1 } }
    states: { a: { support: x, final: x } }`,
      { privateValue: 2.44 - 0.25 * (1.44 ** 2 + 0.64 ** 2), publicCost: 1.8 },
      1e-3,
    ));

  it("does not overflow where risk aversion times the stake is large", () =>
    gives(
      `
    years: 1
    riskAversion: 1
    uncertain: { r: { process: regimes, regimes: [good, bad], rates: { good: { bad: ln(2) } } } }
    states: { a: { final: 'if(r == "bad", -5000, 5000)' } }`,
      { privateValue: -5000 + Math.LN2 },
    ));

  it("switches a plan's activity with the price", () =>
    gives(
      `
    years: 1
    uncertain: { x: { process: ou, start: 0, mean: 0, reversion: 0, volatility: 1 } }
    plans: { p: { activities: [a, b], maximise: x * a - x * b, subjectTo: { land: a + b == 3 } } }
    states: { s: { final: p + a } }`,
      { privateValue: 3 * Math.sqrt(2 / Math.PI) + 1.5 },
      2e-3,
    ));
});

describe("a run that cannot go on says why", () => {
  it("where a forced move is not open", () =>
    fails(
      `
    years: 3
    states: { stuck: { mustMove: year == 2 }, free: {} }
    moves: { go: { from: stuck, to: free, when: year == 3 } }`,
      /stuck/,
    ));

  it("where a formula divides by zero", () =>
    fails(
      `
    years: 3
    formulas: { share: 1 / (year - 2) }
    states: { open: { cash: share } }`,
      /^(?=.*share)(?=.*open)(?=.*year 2)/is,
    ));

  it("where a plan cannot be met", () =>
    fails(
      `
    years: 3
    plans: { crops: { activities: [x, y], maximise: x, subjectTo: { land: x <= 1, spare: y <= 9, need: x >= year } } }
    states: { open: { cash: crops } }`,
      /^(?=.*crops)(?=.*open)(?=.*land)(?=.*need)(?!.*spare)/s,
    ));

  it("where a plan has no bound", () =>
    fails(
      `
    years: 1
    plans: { crops: { activities: [wheat, y], maximise: wheat + y, subjectTo: { land: y <= 1 } } }
    states: { open: { cash: crops } }`,
      /^(?=.*crops)(?=.*open)(?=.*wheat)/s,
    ));
});
