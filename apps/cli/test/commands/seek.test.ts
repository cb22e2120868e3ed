import { expect, it } from "vitest";
import { hedgerow, scratchFile } from "../command";

const file = scratchFile("poplar.json", { model: "risk-adjusted-npv", parameters: {} });
const seek = (...more) =>
  hedgerow(["seek", file, "--lever", "policy.plantingGrant", "--metric", "npv", "--target", "0", ...more]);

it("finds the break-even grant, after --set", async () => {
  const { code, stdout } = await seek("--from", "0", "--to", "3000", "--set", "riskAversion=0.002", "--json");
  const answer = JSON.parse(stdout);
  expect(code).toBe(0);
  expect(answer).toMatchObject({ status: "found", unit: "EUR/ha", crossings: [] });
  // Without a grant, this grower's net present value is -1,226.96 EUR/ha.
  expect(answer.value).toBeCloseTo(1226.96, 2);
  expect(answer.value - answer.bracket.low.at).toBeLessThanOrEqual(3000e-6);
});

it("says in words when the target is out of reach", async () => {
  const { code, stdout } = await seek("--to", "100", "--threads", "1");
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Out of reach: .* The closest is -392 EUR\/ha, at 100 EUR\/ha\.\n$/);
});

it("exits with 2 and names the option at fault", async () => {
  const { code, stdout, stderr } = await seek("--lever", "plantingGrant");
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toBe("--lever: plantingGrant: Unknown parameter. Did you mean policy.plantingGrant?\n");
});
