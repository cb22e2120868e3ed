import { describe, expect, it } from "vitest";
import { checkText } from "../src";
import { colourFormulas, completionsAt, fanOfProcess, helpAt, Outline } from "../src/editing";
import { templates } from "../src/templates";

const textOf = (slug: string) => templates.find((one) => one.slug === slug).text;
const solar = textOf("solar-park");

/** Replaces `old` by `typed`, in which ‸ is the cursor. */
function complete(old, typed, text = solar) {
  expect(text).toContain(old);
  const marked = text.replace(old, typed);
  const [offset, edited] = [marked.indexOf("‸"), marked.replace("‸", "")];
  const { from, options } = completionsAt(edited, offset);
  return { options, labels: options.map(({ label }) => label), replaces: edited.slice(from, offset) };
}

function formulasIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return "expression" in value ? [value] : Object.values(value).flatMap(formulasIn);
}

describe("an outline", () => {
  it.each(templates)("finds the formulas and names that the checker finds in $slug", ({ text }) => {
    const { definition } = checkText(text);
    const outline = new Outline(text);
    const found = outline.pieces
      .filter((piece) => outline.isFormula(piece))
      .map(({ path }) => path.join("."));
    const written = formulasIn(definition).filter(({ place }) => !text.startsWith("format", place.from));
    expect(new Set(found)).toEqual(new Set(written.map(({ path }) => path)));
    const lists = { parameter: "parameters", process: "processes", regime: "regimes", state: "states" };
    for (const [kind, list] of Object.entries(lists))
      expect(outline.names.filter((one) => one.kind === kind).map(({ name }) => name)).toEqual(
        definition[list].map(({ name }) => name),
      );
  });

  it.each([
    ["an open bracket", "lever: true }\n  level", "lever: true\n  level"],
    ["an open quote", "label: Support scheme", 'label: "Support scheme'],
    ["a key without its colon", "    lasts: 25", "    las"],
    ["an unknown name", "output * price", "output * prize"],
  ])("keeps every name of a text with %s", (_, old, slip) => {
    const broken = solar.replace(old, slip);
    expect(checkText(broken).definition).toBeUndefined();
    expect(new Outline(broken).names).toEqual(new Outline(solar).names);
  });

  it("answers wherever a text is cut off", () => {
    const text = textOf("farm");
    for (let end = 0; end < text.length; end += 13) {
      const outline = new Outline(text.slice(0, end));
      for (const { from, to, text: own } of outline.pieces) expect(text.slice(from, to)).toBe(own);
      expect(completionsAt(outline.text, end).from).toBeLessThanOrEqual(end);
      expect(helpAt(outline, end)?.to ?? end).toBeLessThanOrEqual(end);
    }
  });
});

describe("completion", () => {
  it("offers the keys that a place still lacks", () => {
    const { labels, options, replaces } = complete("    uptake: 1", "    up‸");
    expect(labels).toEqual(["choose", "uptake", "tally"]);
    expect([replaces, options[1].insert]).toEqual(["up", "uptake: "]);
    expect(complete("max: 2 }", "max: 2, ‸").labels).toEqual(["help", "whole", "choices", "lever", "group"]);
    expect(complete("drift: 0,", "‸,").labels).toEqual(["drift"]);
    expect(complete("tally: { energy: output }", "tally: { ‸ }").labels).toEqual(["energy"]);
  });

  it("offers in a formula the names that it may use", () => {
    const { labels, replaces } = complete("output * price - upkeep", "output * (pri‸");
    expect(replaces).toBe("pri");
    expect(labels).toEqual(
      expect.arrayContaining(["price", "priceToday", "topUp", "entitled", "max", "age"]),
    );
    expect(labels).not.toContain("running");
    const fixed = complete("start: priceToday", "start: ‸").labels;
    expect(["priceToday", "price", "year"].map((name) => fixed.includes(name))).toEqual([true, false, false]);
    const farm = textOf("farm");
    expect(complete("uptake: size", "uptake: ‸", farm).labels).toContain("size");
    expect(complete("cash: crops }", "cash: ‸ }", farm).labels).not.toContain("size");
  });

  it("says what each name is", () => {
    const { options } = complete("output * price", "‸");
    const details = ["grant", "outlay"].map((name) => options.find(({ label }) => label === name).detail);
    expect(details).toEqual(["Capital grant: a lever", "a formula"]);
  });

  it("offers states, choices and regimes where they belong, and nothing in prose", () => {
    expect(complete("to: running", "to: ‸").labels).toEqual(["waiting", "running", "retired"]);
    expect(complete('law == "kept")', 'law == "‸').labels).toEqual(["kept", "repealed"]);
    expect(complete('law == "kept")', "law == ‸").options[0].insert).toBe('"kept"');
    expect(complete("{ scheme: floor", "{ scheme: f‸").labels).toContain("floor");
    expect(complete("A park runs", "A par‸").labels).toEqual([]);
    expect(complete("What the state adds", "What the sta‸").labels).toEqual([]);
  });
});

it("explains keys, names and functions", () => {
  const help = (words: string) => helpAt(new Outline(solar), solar.indexOf(words) + 1);
  expect(help("lasts").text).toMatch(/^The age in years/);
  expect(help("grant * outlay")).toMatchObject({
    title: "Capital grant: a lever",
    text: "Its unit is fraction. Its default is 0.",
  });
  expect(help("max(0").title).toBe("max(a, b, …)");
  expect(help("retired\n").title).toBe("Retired: a state");
  expect(help("illustrative")).toBeUndefined();
});

it("colours the parts of a formula that runs over several lines", () => {
  const start = solar.indexOf('if(scheme == "floor"');
  const parts = colourFormulas(new Outline(solar)).filter(({ from }) => from >= start);
  expect(parts.slice(0, 7).map(({ from, to, colour }) => `${solar.slice(from, to)} ${colour}`)).toEqual([
    "if word",
    "scheme parameter",
    '"floor" text',
    "max word",
    "0 number",
    "level parameter",
    "price uncertain",
  ]);
});

it("draws the fan of each kind of process at its closed form", () => {
  function top(process: string) {
    const { definition } = checkText(textOf("smallest").replace(/process: gbm.* }/, `${process} }`));
    return fanOfProcess(definition, definition.processes[0])?.quantiles.at(-1).prices.at(-1);
  }
  const spread = 1.644854 * Math.sqrt((1 - Math.exp(-2)) / 0.2);
  expect(top("process: gbm, start: cost / 1e5, drift: 0.02, volatility: 0.2")).toBeCloseTo(2.83, 2);
  expect(top("process: ou, start: -5, mean: 0, reversion: 0.1, volatility: 1")).toBeCloseTo(
    -5 / Math.E + spread,
  );
  expect(top("process: log-ou, start: 1, logMean: 0, reversion: 0.1, volatility: 0.1")).toBeCloseTo(
    Math.exp(0.1 * spread),
  );
  expect(top("process: gbm, start: 1 / grant, drift: 0, volatility: 0.2")).toBeUndefined();
});
