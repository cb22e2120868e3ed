import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hedgerow, scratch, scratchFile } from "../command";

const farm = scratchFile("farm.json", {
  model: "coppice-farm",
  parameters: { uncertainty: { paths: 50, leaves: 2 } },
  variants: [{ name: "Full weight", changes: { "policy.efaWeight": 1 } }],
});

describe("hedgerow calibrate", () => {
  it("names the flags that settle a file, and then fits it per year", async () => {
    const file = scratchFile("prices.csv", "Month;Gas;Oil\n2024-01;1,5;9\n2024-02;3;9\n2024-03;6;9\n");
    const asked = await hedgerow(["calibrate", file, "--process", "gbm"]);
    expect(asked).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/Row 1, column C: .*--column Gas/s),
    });
    const { stdout } = await hedgerow(["calibrate", file, "--process", "gbm", "--column", "gas", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      step: "monthly",
      parameters: { drift: expect.closeTo(12 * Math.LN2, 9) },
    });
  });
});

describe("hedgerow export and replay", () => {
  it("replays a bundle, and exits with 1 once a result is altered", async () => {
    const out = join(scratch, "bundle.json");
    await hedgerow(["export", farm, "--format", "bundle", "--set", "policy.efaWeight=0.5", "--out", out]);
    expect(await hedgerow(["replay", out])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("matches"),
    });
    const bundle = JSON.parse(readFileSync(out, "utf8"));
    expect(bundle.parameters.policy.efaWeight).toBe(0.5);
    bundle.result.metrics.find(({ key }) => key === "gain").value += 1;
    expect(await hedgerow(["replay", scratchFile("altered.json", bundle)])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("metrics.gain.value"),
    });
  });

  it("writes every variant as IAMC, from the start year", async () => {
    const { stdout } = await hedgerow([
      "export",
      farm,
      "--format",
      "iamc",
      "--all-variants",
      "--start-year",
      "2030",
      "--out",
      "-",
    ]);
    expect(stdout).toMatch(/^Model,Scenario,Region,Variable,Unit,2030,2031,/);
    expect(stdout).toContain("coppice-farm,Full weight,World,");
  });

  it.skipIf(spawnSync("cbc", ["-quit"]).error)(
    "writes a programme whose optimum in CBC is the run's",
    async () => {
      const out = join(scratch, "farm.mps");
      await hedgerow(["export", farm, "--format", "mps", "--out", out]);
      const { metrics } = JSON.parse((await hedgerow(["run", farm, "--json"])).stdout);
      const [, objective] = /Objective value:\s+(\S+)/.exec(
        execFileSync("cbc", [out, "-solve"], { encoding: "utf8" }),
      );
      expect(Math.abs(objective)).toBeCloseTo(metrics.noCoppiceNpv.value + metrics.gain.value, 1);
    },
  );

  it("does not write over its own input", async () => {
    const outcome = await hedgerow(["export", farm, "--format", "json", "--out", farm]);
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining("the scenario file itself") });
  });
});
