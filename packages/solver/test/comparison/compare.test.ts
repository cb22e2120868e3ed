import { describe, expect, it } from "vitest";
import { compareDesigns, comparisonTables } from "../../src/comparison";
import { resolveParameters, solve } from "../../src/contract";
import { LimitError } from "../../src/parameters";
import { formulaModel } from "../studies/formula-model";
import { toyModel } from "../toy-model";

const model = formulaModel(() => 0);

function design(name, uptake, publicCost, meanWait = null) {
  const metrics = Object.entries({ uptake, publicCost, meanWait }).map(([key, value]) =>
    typeof value === "object" && value !== null ? { key, ...value } : { key, value },
  );
  return { name, parameters: resolveParameters(model), result: { metrics, outcomes: [] } };
}

async function toy(name, given) {
  const parameters = resolveParameters(toyModel, given);
  return { name, parameters, result: await solve(toyModel, parameters) };
}

const baseline = design("Today", 10, 1000, 2);

describe("verdicts", () => {
  it.each([
    [
      15,
      2000,
      "more-for-more",
      "raises area planted from 10 ha to 15 ha and costs the state 1,000 EUR more, or 200 EUR for each additional ha",
    ],
    [15, 1000, "more-at-no-cost", "raises area planted from 10 ha to 15 ha, at no extra public cost"],
    [15, 400, "more-for-less", "raises area planted from 10 ha to 15 ha and saves the state 600 EUR"],
    [10, 2000, "costs-more-for-no-more", "leaves area planted unchanged and costs the state 1,000 EUR more"],
    [10, 1000, "no-effect", "leaves area planted unchanged, at the same public cost"],
    [10, 400, "same-for-less", "leaves area planted unchanged and saves the state 600 EUR"],
    [5, 2000, "less-for-more", "lowers area planted from 10 ha to 5 ha and costs the state 1,000 EUR more"],
    [5, 1000, "less-at-same-cost", "lowers area planted from 10 ha to 5 ha, at the same public cost"],
    [
      5,
      400,
      "saves-money-loses-uptake",
      "lowers area planted from 10 ha to 5 ha and saves the state 600 EUR",
    ],
  ])("%d ha for %d EUR is %s", (uptake, cost, verdict, words) => {
    const { effects, sentence } = compareDesigns(model, baseline, [design("A", uptake, cost, 2)]);
    const ranked = verdict === "more-for-more";
    expect(effects[0]).toMatchObject({
      verdict,
      costPerUnit: ranked ? 200 : null,
      rank: uptake > 10 || verdict === "same-for-less" ? 1 : null,
      windfallShare: uptake < 10 || verdict === "same-for-less" ? null : 10 / uptake,
      additionalUptake: { value: uptake - 10, basis: "exact", interval: null },
    });
    expect(sentence).toBe(`“A” ${words}.`);
  });

  it("takes rounding for no change, but not a small real one", () => {
    const variants = [design("Rounding", 10 + 2e-15, 1100), design("Real", 10.0001, 1100)];
    const [rounding, real] = compareDesigns(model, baseline, variants).effects;
    expect(rounding).toMatchObject({ verdict: "costs-more-for-no-more", additionalUptake: { value: 0 } });
    expect(real.sentence).toContain("from 10 ha to 10.0001 ha");
  });

  it("gives no windfall share or wait where nobody invests", () => {
    const [effect] = compareDesigns(model, baseline, [design("None", 0, 0)]).effects;
    expect(effect).toMatchObject({ windfallShare: null, waitChange: null });
  });

  it("ranks no gain that is within noise, and calls none free whose cost may have risen", () => {
    const noisy = (value, standardError) => ({ value, standardError });
    const { effects } = compareDesigns(model, baseline, [
      design("Unsure gain", noisy(10.5, 1), 1001),
      design("Unsure cost", noisy(20, 1), noisy(1100, 500)),
      design("Unsure", noisy(10.5, 1), noisy(1100, 500)),
    ]);
    expect(effects.map(({ verdict, rank }) => [verdict, rank])).toEqual([
      ["costs-more-for-no-more", null],
      ["more-for-more", 1],
      ["within-noise", null],
    ]);
  });

  it("copes with a result that lacks a value", () => {
    const comparison = compareDesigns(model, baseline, [design("Blank", null, 5)]);
    expect(comparison.effects[0]).toMatchObject({ verdict: "undetermined", windfallShare: null });
    expect(comparison.sentence).toBe("The designs cannot be compared on area planted and public cost.");
  });
});

describe("the opening sentence", () => {
  const [small, large, free] = [
    design("Small", 12, 1200),
    design("Large", 20, 4000),
    design("Free", 11, 1000),
  ];

  it("names the cheapest per unit, and the one that goes furthest", () => {
    const { sentence, best, effects } = compareDesigns(model, baseline, [
      large,
      small,
      design("Twin", 11, 1100),
    ]);
    expect(effects.map(({ rank }) => rank)).toEqual([3, 1, 1]);
    expect(best).toBe(1);
    expect(sentence).toBe(
      "“Small” does most for the money: it raises area planted from 10 ha to 12 ha and costs the state 200 EUR more, or 100 EUR for each additional ha. " +
        "“Twin” does about as well. " +
        "“Large” goes furthest: it raises area planted from 10 ha to 20 ha and costs the state 3,000 EUR more, or 300 EUR for each additional ha. " +
        "That is 5 times the gain of “Small”.",
    );
  });

  it("puts a free gain first, and names designs that tie together", () => {
    expect(compareDesigns(model, baseline, [small, free]).best).toBe(1);
    expect(compareDesigns(model, baseline, [small, { ...small, name: "Same" }]).sentence).toMatch(
      /^“Small” and “Same” do most for the money: each raises/,
    );
  });

  it("does not call a longer mean wait a delay when more invest", () => {
    expect(compareDesigns(model, baseline, [design("A", 15, 1000, 3.5)]).sentence).toMatch(
      /Among those who invest, the mean wait rises by 1.5 years.$/,
    );
  });

  it("speaks of millions and months", () => {
    expect(compareDesigns(model, baseline, [design("A", 10, 646_412_996, 1.75)]).sentence).toMatch(
      /costs the state 646 million EUR more. Investment comes 3 months sooner on average.$/,
    );
  });

  it("turns to timing where no design raises uptake", () => {
    const comparison = compareDesigns(model, baseline, [design("A", 10, 1000, 2), design("B", 10, 1500, 1)]);
    expect(comparison.best).toBeNull();
    expect(comparison.sentence).toBe(
      "No design raises area planted. “B” leaves area planted unchanged and costs the state 500 EUR more. " +
        "Investment comes 1 year sooner on average.",
    );
  });

  it("opens with the largest loss where designs only lose or keep uptake", () => {
    const [small, large, kept] = [design("A", 8, 900, 2), design("B", 2, 400, 2), design("C", 10, 1200, 2)];
    const loss =
      "No design raises area planted. “B” loses most: it lowers area planted from 10 ha to 2 ha and saves the state 600 EUR.";
    expect(compareDesigns(model, baseline, [small, large, kept]).sentence).toBe(
      `${loss} “C” leaves area planted unchanged and costs the state 200 EUR more.`,
    );
    expect(compareDesigns(model, baseline, [small, large, kept, design("D", 10, 1000, 2)]).sentence).toBe(
      `${loss} “C” and “D” show no loss.`,
    );
  });

  it("names a rival that the paths cannot tell from the best, and no other", async () => {
    // A rebate r costs (200 + r) / 100 EUR a point, so these differ by 2 % and by a factor of two.
    const designs = [0, 20, 25, 240].map((rebate) =>
      toy(`Rebate ${rebate}`, { batches: 1, policy: { rebate } }),
    );
    const [none, ...rebates] = await Promise.all(designs);
    const { sentence, effects } = compareDesigns(toyModel, none, rebates);
    expect(Math.abs(effects[0].costPerUnit / effects[1].costPerUnit - 1)).toBeGreaterThan(0.01);
    expect(sentence).toMatch(/point\. “Rebate 2[05]” does about as well\./);
  });

  it("says when the differences are within noise", async () => {
    const { sentence } = compareDesigns(toyModel, await toy("One", {}), [await toy("Two", { seed: 2 })]);
    expect(sentence).toMatch(
      /^The differences in the share of households buying and public cost are within noise/,
    );
  });
});

describe("on the heat pumps", () => {
  it("finds the closed form: 30 points more, 40 % windfall, 5 EUR a point", async () => {
    const comparison = compareDesigns(toyModel, await toy("None", {}), [
      await toy("Rebate", { policy: { rebate: 300 }, batches: 8 }),
    ]);
    const [{ additionalUptake, windfallShare, costPerUnitInterval, sentence }] = comparison.effects;
    expect(additionalUptake.basis).toBe("paired");
    expect(additionalUptake.standardError).toBeCloseTo(Math.sqrt((0.3 * 0.7) / 4000), 3);
    expect(Math.abs(additionalUptake.value - 0.3)).toBeLessThan(3 * additionalUptake.standardError);
    expect(windfallShare).toBeCloseTo(0.4, 1);
    expect(costPerUnitInterval.low).toBeLessThan(5);
    expect(costPerUnitInterval.high).toBeGreaterThan(5);
    expect(comparison.costPerUnitUnit).toBe("EUR per percentage point");
    expect(sentence).toMatch(
      /from [\d.]+ % to [\d.]+ % and costs the state \d+ EUR more, or [\d.]+ EUR for each additional percentage point/,
    );
    expect(JSON.parse(JSON.stringify(comparison))).toEqual(comparison);
  });

  it("lists the inputs that differ, levers first, with a replaced branch as one row", async () => {
    const comparison = compareDesigns(toyModel, await toy("Base", { batches: 1 }), [
      await toy("A", { batches: 1, benefit: { highest: 2000 }, policy: { taxRelief: 0.25 } }),
      await toy("B", { batches: 1, benefit: { kind: "fixed" } }),
    ]);
    expect(comparison.inputs.map(({ path, cells }) => [path, ...cells.map(({ text }) => text)])).toEqual([
      ["policy.taxRelief", "0 %", "25 %", "0 %"],
      [
        "benefit",
        "Uniform, Highest benefit: 1,000 EUR",
        "Uniform, Highest benefit: 2,000 EUR",
        "Fixed, Benefit: 900 EUR",
      ],
    ]);
    expect(comparison.inputs[0].cells.map(({ differs }) => differs)).toEqual([false, true, false]);
    expect(comparison.outcomes[0].cells.map(({ text }) => text)).toEqual([
      "Niche",
      "Mass market",
      "Mass market",
    ]);

    const tables = comparisonTables(comparison);
    expect(tables.map(({ key, rows }) => [key, rows.length])).toEqual([
      ["effects", 2],
      ["inputs", 2],
      ["results", 3],
      ["differences", 6],
    ]);
    for (const { columns, rows } of tables) for (const row of rows) expect(row).toHaveLength(columns.length);
  });
});

it("refuses a ninth variant", () => {
  expect(() => compareDesigns(model, baseline, Array(9).fill(baseline))).toThrow(LimitError);
});
