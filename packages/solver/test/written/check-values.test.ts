import { describe, expect, it } from "vitest";
import { distance, figures, fixture } from "./harness";

// The tables come from an independent fine grid. Values hold to 0.1 %, gains to 0.5 %, and the rest to 2 %.
const TOLERANCE: Record<string, number> = { privateValue: 0.001, gain: 0.005 };

async function expectFigures(name: string, given: object, expected: Record<string, number>) {
  const found = await figures(fixture(name), { ...given });
  for (const [key, truth] of Object.entries(expected))
    expect(distance(found[key]!, truth), key).toBeLessThan(TOLERANCE[key] ?? 0.02);
}

describe("the check values of the language", () => {
  it.each([
    [{}, 120_935, 0, 0.485, 7.9],
    [{ grant: 0.2 }, 157_451, 47_800, 0.605, 6.14],
    [{ scheme: "premium", level: 15 }, 172_169, 68_550, 0.646, 5.91],
    [{ scheme: "premium", level: 15, grandfathered: false }, 156_539, 44_200, 0.598, 6.55],
    [{ scheme: "tariff", level: 70 }, 133_846, 81_300, 0.837, 7.78],
    [{ scheme: "floor", level: 55 }, 133_198, 23_950, 0.65, 8.37],
    [{ aversion: 0.000003 }, 59_191, 0, 0.427, 7.48],
    [{ aversion: 0.000003, scheme: "floor", level: 55 }, 72_076, 20_130, 0.602, 7.79],
  ])("hold for the solar park with %j", (given, privateValue, publicCost, uptake, meanWait) =>
    expectFigures("solar-park", given, { privateValue, publicCost, uptake, meanWait }),
  );

  it.each([
    [{}, 7676.3, 0, 9.47, 1.83],
    [{ grant: 300 }, 10_402.5, 2780, 9.89, 1.72],
  ])("hold for one plot with %j", (given, privateValue, publicCost, uptake, meanWait) =>
    expectFigures("one-plot", given, { privateValue, publicCost, uptake, meanWait }),
  );

  it.each([
    [{}, 710_037, 805.9, 3.28, 2.31],
    [{ efaWeight: 1 }, 715_466, 6234.6, 9.61, 1.8],
  ])("hold for the farm's plan with %j", (given, privateValue, gain, uptake, meanWait) =>
    expectFigures("farm-plan", given, { privateValue, gain, uptake, meanWait }),
  );

  it.each([
    [{}, 4.478],
    [{ spot: 44, volatility: 0.4 }, 3.948],
  ])("hold for the put of Longstaff and Schwartz (2001) with %j", async (given, value) => {
    expect(Math.abs((await figures(fixture("american-put"), given)).privateValue! - value)).toBeLessThan(
      0.001,
    );
  });
});
