import { templates } from "@hedgerow/language/templates";
import { afterAll, describe, expect, it } from "vitest";
import {
  attempt,
  CancelledError,
  checkModelText,
  compileModel,
  convertScenario,
  createLocalContext,
  LimitError,
  resolveParameters,
  solve,
} from "../../src";
import { SolverPool } from "../../src/pool";
import { distance, figures, fixture, run, textOf } from "./harness";

const solar = fixture("solar-park");
const reworded = `# A note\n${solar.replace("title: A solar", "title: One solar").replace("label: Power price,", "label: Spot,").replace("output * price - upkeep", "(output*price) - upkeep")}`;

describe("compileModel", () => {
  it("has a digest that words and layout leave alone, and numbers change", () => {
    const digest = (text: string) => compileModel(text).written!.digest;
    expect(digest(reworded)).toBe(digest(solar));
    const edits = [
      ["lasts: 25", "lasts: 24"],
      ["default: 700000", "default: 700001"],
      ["year <= 10", "year < 10"],
      ["drift: 0,", "drift: 0.01,"],
    ];
    expect(new Set([solar, ...edits.map(([from, to]) => solar.replace(from!, to!))].map(digest)).size).toBe(
      5,
    );
  });

  it("words a stored result anew", async () => {
    const model = compileModel(reworded);
    const [stored, fresh] = await Promise.all(
      [compileModel(solar), model].map((one) => solve(one, resolveParameters(one))),
    );
    expect(stored).not.toEqual(fresh);
    expect(model.written!.relabel(stored!)).toEqual(fresh);
  });

  it("places errors of the text, of its defaults and of its examples", () => {
    expect(attempt(() => compileModel(solar.replace("-outlay", "-outly"))).issues).toMatchObject([
      { line: 55, column: 12 },
    ]);
    expect(checkModelText(solar.replace("years: 35", "years: 35.5"))).toMatchObject([
      { path: "years", line: 6 },
    ]);
    expect(checkModelText(`${solar}\nexamples:\n  - { name: A, parameters: { seed: -1 } }`)).toMatchObject([
      { path: "examples.0" },
    ]);
    for (const { text } of templates) expect(checkModelText(text)).toEqual([]);
  });

  it("sends a fit to the parameters behind a process", () => {
    const model = compileModel(
      textOf({
        parameters: { usual: { default: 50 }, swing: { default: 20 } },
        uncertain: {
          price: {
            process: "log-ou",
            start: "usual",
            logMean: "ln(usual)",
            reversion: 0.2,
            volatility: "swing / 100",
          },
        },
        states: { idle: { cash: "price" } },
      }),
    );
    const fit = { logMean: 0, reversion: 1, volatility: 0.25, last: 7, mean: 0, drift: 0 };
    expect(model.priceProcesses![0]!.changes(fit, {})).toEqual([
      { path: "usual", value: 1 },
      { path: "swing", value: 25 },
    ]);
  });

  it("converts a model whose money is all in parameters, and names the formula of one whose is not", async () => {
    const [model, given] = [compileModel(solar), { scheme: "floor", level: 55, aversion: 0.000003 }];
    const converted = convertScenario(model, resolveParameters(model, given), { currency: "HUF", rate: 400 });
    const [before, after] = [await figures(solar, given), await figures(solar, converted)];
    expect(distance(after.privateValue!, 400 * before.privateValue!)).toBeLessThan(1e-9);
    expect(compileModel(fixture("american-put")).inconvertible!({})).toContain('"40 - price"');
  });

  it("knows the most uptake that there can be", () => {
    const model = compileModel(fixture("one-plot"));
    expect(model.possibleUptake!(resolveParameters(model))).toBe(10);
  });
});

describe("a result", () => {
  it("has series that add up to its metrics, and the threshold of each year", async () => {
    const { value, line, decisions, answer } = await run(solar, { grant: 0.2 });
    const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount);
    expect(sum(line("uptakeByYear"))).toBeCloseTo(value.uptake!, 9);
    expect(sum(line("publicCostByYear").map((cost, year) => cost / 1.05 ** year))).toBeCloseTo(
      value.publicCost!,
      5,
    );
    expect(value.energy).toBeCloseTo(25_000 * value.uptake!, 5);
    expect(sum(["waiting", "running", "retired"].map((state) => line(`share_${state}`)[30]!))).toBeCloseTo(
      1,
      9,
    );
    expect(distance(sum(line("outcomeQuantiles")) / 99, value.privateValue!)).toBeLessThan(0.1);
    expect(answer).toContain("with a chance of 60.6 %");

    // In the last year it is now or never, so the park is built from the price at which it breaks even.
    const annuity = (1 - 1.05 ** -25) / (1 - 1 / 1.05);
    const last = decisions!.states[0]!.slices.at(-1)!;
    expect(last).toMatchObject({
      year: 10,
      detail: "law = kept",
      regions: [
        { move: 0, from: null },
        { move: 1, to: null },
      ],
    });
    expect(last.regions![1]!.from).toBeCloseTo(((0.8 * 700_000 * 0.98 ** 10) / annuity + 12_000) / 1000, 2);
  });

  it("reports progress, and stops when cancelled", async () => {
    const seen: number[] = [];
    const context = createLocalContext({
      onProgress: (fraction) => seen.push(fraction),
      isCancelled: () => seen.at(-1)! > 0.7,
    });
    await expect(run(solar, {}, context)).rejects.toThrow(CancelledError);
    expect(seen).toEqual(seen.toSorted((left, right) => left - right));
  });
});

describe("the pool", () => {
  const pool = new SolverPool({ threads: 2 });
  afterAll(() => pool.close());

  it("solves a text in threads as it is solved here, and passes its refusals on", async () => {
    const model = compileModel(fixture("american-put"));
    const values = resolveParameters(model, { numerics: { method: "simulation", paths: 15_200 } });
    const [pooled, here] = [await pool.solve(model, values), await solve(model, values)];
    expect(JSON.stringify(pooled) === JSON.stringify(here)).toBe(true);
    const long = compileModel(fixture("american-put").replace("years: 1", "years: 9000"));
    await expect(pool.evaluate(long, resolveParameters(long))).rejects.toThrow(LimitError);
    expect(await pool.check("format: 1")).not.toEqual([]);
  }, 60_000);
});
