import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { figures } from "../../written/harness";
import { run } from "./harness";

const text = readFileSync(new URL("../../written/fixtures/farm-plan.yaml", import.meta.url), "utf8");
/** The built-in counts years from 1, so its present values are smaller by one year's discount. */
const YEAR = 1.0387;

test.each([
  [0.75, 0],
  [0.9, 0.00005],
])("in a market of %d and at aversion %d it agrees with the written farm", async (market, aversion) => {
  const written = await figures(`${text}\nriskAversion: ${aversion}\n`, { market });
  const { figures: builtIn } = await run({
    farm: { plots: [10] },
    price: { multiplier: market },
    riskAversion: aversion * YEAR,
    uncertainty: { kind: "grid" },
  });
  expect((builtIn.gain * YEAR) / written.gain).toBeCloseTo(1, 2);
  expect(builtIn.uptake / written.uptake).toBeCloseTo(1, 2);
  expect(builtIn.meanWait / written.meanWait).toBeCloseTo(1, 2);
});
