import { createStream } from "@hedgerow/stochastic/random";
import { mean, variance } from "@hedgerow/stochastic/statistics";
import { describe, expect, test } from "vitest";
import { CancelledError, createLocalContext, metricOf, solve } from "../../../src/contract";
import { digesterAdoption } from "../../../src/models/digester-adoption";
import { buildIndustry } from "../../../src/models/digester-adoption/industry";
import { optionVariancesOf } from "../../../src/models/digester-adoption/option-variance";
import { trigger } from "../../../src/models/digester-adoption/triggers";
import { context, run, value, valuesOf } from "./harness";

const pick = (stream, outcomes) => outcomes[Math.floor(stream.uniform() * outcomes.length)];

describe("the trigger", () => {
  test.each([
    [0.04, 0.0217],
    [0.1, 0.5],
    [0.001, 1e-6],
  ])("at rate %d and variance %d follows eqs. 3 and 17 term by term", (rate, optionVariance) => {
    const beta = 0.5 * (1 + Math.sqrt(1 + (8 * rate) / optionVariance));
    let annuity = 0;
    for (let year = 1; year <= 20; year++) annuity += (1 + (rate * beta) / (beta - 1)) ** -year;
    expect(trigger(3900, rate, 20, optionVariance)).toBeCloseTo(3900 / annuity, 8);
  });

  test("has limits at a rate of 0", () => {
    expect(trigger(3900, 0, 20, 0)).toBe(195);
    expect(trigger(3900, 0, 20, 0.02)).toBeCloseTo(trigger(3900, 1e-12, 20, 0.02), 6);
  });
});

describe("the industry", () => {
  test("has the means that were asked for, or the survey's own", () => {
    const { revenues, environmentalValues } = buildIndustry(valuesOf(), context);
    expect(revenues).toHaveLength(1024);
    expect(mean(revenues)).toBeCloseTo(337, 9);
    expect(mean(environmentalValues)).toBeCloseTo(318, 9);
    const own = buildIndustry(valuesOf({ meanRevenue: null }), context);
    expect(mean(own.revenues)).toBeCloseTo(0.43 * 0.11 * 7008 + 17.1575 + 97.1175 - 49.5, 9);
  });

  test("has the environmental values that plain sampling gives", () => {
    const { revenues, environmentalValues } = buildIndustry(
      valuesOf({ meanEnvironmentalValue: null, firms: 10 }),
      context,
    );
    const stream = createStream(1, "plain firms");
    const rank = (centre, spread) => {
      for (;;) {
        const draw = centre + spread * stream.normal();
        if (draw >= 1 && draw <= 9) return draw;
      }
    };
    const size = 40_000;
    const sample = Float64Array.from({ length: 10 * size }, () =>
      Math.max(0, (pick(stream, revenues) * rank(2.8, 2.07)) / rank(3.82, 1.45)),
    ).sort();
    environmentalValues.forEach((ours, decile) => {
      const sampled = mean(sample.subarray(decile * size, (decile + 1) * size));
      expect(Math.abs(ours - sampled)).toBeLessThan(0.5 + 0.015 * sampled);
    });
  });
});

describe("the option variance", () => {
  test("agrees with eqs. 9 to 12 simulated plainly, firm by firm", () => {
    const values = valuesOf({ firms: 3, discountRate: 0.06, lifetime: 12, policy: { annualPayment: 40 } });
    const industry = buildIndustry(values, context);
    const { byFirm } = optionVariancesOf(industry, values, context);
    const presentValue = (returns) => returns.reduce((sum, amount, year) => sum + amount / 1.06 ** year, 0);
    industry.environmentalValues.forEach((environmental, firm) => {
      const stream = createStream(1, "plain variance", firm);
      const changes = Array.from({ length: 40_000 }, () => {
        const returns = Array.from(
          { length: 13 },
          () => pick(stream, industry.revenues) + 0.2 * environmental + 40,
        );
        return Math.log(presentValue(returns.slice(0, -1))) - Math.log(presentValue(returns.slice(1)));
      });
      expect(Math.abs(byFirm[firm] / variance(changes) - 1)).toBeLessThan(0.04);
    });
  });

  test("counts draws whose present value is not positive", () => {
    const values = valuesOf({ lifetime: 1, environmentalScale: 0, firms: 1 });
    const industry = buildIndustry(values, context);
    const positive = industry.revenues.filter((revenue) => revenue > 0).length / 1024;
    expect(optionVariancesOf(industry, values, context).discardedDraws / 20_000).toBeCloseTo(
      1 - positive ** 2,
      2,
    );
  });
});

describe("simulation error", () => {
  test("the samples have the metric's value as their mean, and its standard error", async () => {
    const result = await run({ policy: { sharingCost: 100 } });
    expect(Object.keys(result.samples.values)).toHaveLength(8);
    for (const [key, samples] of Object.entries(result.samples.values)) {
      expect(mean(samples)).toBeCloseTo(value(result, key), 9);
      expect(Math.sqrt(variance(samples) / samples.length)).toBeCloseTo(
        metricOf(result, key).standardError,
        9,
      );
    }
  });

  test("it matches the scatter between seeds, for a value and for a paired difference", async () => {
    const [uptakes, gains] = [[], []];
    for (let seed = 1; seed <= 60; seed++) {
      const given = { seed, iterations: 2000 };
      const [base, grant] = [await run(given), await run({ ...given, policy: { capitalGrantShare: 0.005 } })];
      expect(grant.samples.pairing).toBe(base.samples.pairing);
      const differences = grant.samples.values.meanTrigger.map(
        (sample, index) => sample - base.samples.values.meanTrigger[index],
      );
      uptakes.push(metricOf(base, "uptake"));
      gains.push({
        value: mean(differences),
        standardError: Math.sqrt(variance(differences) / differences.length),
      });
    }
    for (const estimates of [uptakes, gains]) {
      const claimed = mean(estimates.map(({ standardError }) => standardError ** 2));
      const ratio = Math.sqrt(claimed / variance(estimates.map((estimate) => estimate.value)));
      expect(ratio).toBeGreaterThan(0.75);
      expect(ratio).toBeLessThan(1.33);
    }
  });

  test("other random numbers are not paired, and a given variance has no error", async () => {
    const { pairing } = (await run({ iterations: 100 })).samples;
    for (const other of [{ seed: 2 }, { lifetime: 19 }, { iterations: 101 }]) {
      expect((await run({ iterations: 100, ...other })).samples.pairing).not.toBe(pairing);
    }
    const given = await run({ optionVariance: 0.004 });
    expect([given.samples, metricOf(given, "uptake").standardError]).toEqual([undefined, undefined]);
  });
});

test.each([
  ["policy.annualPayment", 10],
  ["environmentalScale", 0.3],
  ["discountRate", 0.03],
  ["lifetime", 15],
  ["meanRevenue", 300],
  ["meanEnvironmentalValue", null],
  ["survey.operatingCost.maximum", 100],
  ["survey.moneyRank.mean", 4],
  ["firms", 21],
  ["iterations", 501],
  ["seed", 7],
])("a shared memo gives the result of a separate run when %s changes", async (path, changed) => {
  const given = { firms: 20, iterations: 500 };
  const changes = [{ path, value: changed }];
  await run(given);
  expect(await run(given, changes)).toEqual(await solve(digesterAdoption, valuesOf(given, changes)));
});

test("a long run can be cancelled midway", async () => {
  let done = 0;
  const cancelling = createLocalContext({
    onProgress: (fraction) => {
      done = fraction;
    },
    isCancelled: () => done > 0.101,
  });
  await expect(solve(digesterAdoption, valuesOf({ firms: 50_000 }), cancelling)).rejects.toThrow(
    CancelledError,
  );
  expect(done).toBeLessThan(0.11);
});
