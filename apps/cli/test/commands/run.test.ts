import { describe, expect, it } from "vitest";
import { hedgerow, scratchFile } from "../command";

const farm = (name, parameters) => scratchFile(name, { model: "coppice-farm", parameters });

describe("hedgerow run", () => {
  it("prints the documented JSON, and only progress on standard error", async () => {
    const { code, stdout, stderr } = await hedgerow([
      "run",
      "examples/farm-weak-market.yaml",
      "--set",
      "policy.efaWeight=1",
      "--json",
    ]);
    expect(code).toBe(0);
    const printed = JSON.parse(stdout);
    expect(printed).toMatchObject({
      model: "coppice-farm",
      engineVersion: 2,
      parameters: { horizon: 24, policy: { efaWeight: 1 } },
      metrics: { gain: { unit: "EUR" } },
      series: { firstPlanting: { x: [1, 2, 3, 4] } },
      tables: {},
      diagnostics: {},
    });
    expect(printed.metrics.gain.value / 6002).toBeCloseTo(1, 2);
    expect(printed.metrics.noCoppiceNpv.value).toBeCloseTo(728_176.27, 2);
    expect(stderr).not.toBe("");
  });

  it("prints a summary in words and units", async () => {
    const { stdout } = await hedgerow(["run", scratchFile("npv.yaml", "model: risk-adjusted-npv\n")]);
    expect(stdout).toMatch(/-492 +EUR\/ha/);
    expect(stdout).not.toContain("riskNeutralNpv");
  });

  it("gives the same numbers on one thread and on two", async () => {
    const file = scratchFile("wind.json", { model: "wind-portfolio", parameters: { paths: 24, months: 12 } });
    const [one, two] = await Promise.all(
      ["1", "2"].map((threads) => hedgerow(["run", file, "--json", "--threads", threads])),
    );
    expect(one.code).toBe(0);
    expect(two.stdout).toBe(one.stdout);
  });

  const halfTree = [1, 0.5].map((probability, id) => ({
    id,
    parent: id ? 0 : null,
    year: id + 1,
    probability,
    price: 50,
  }));

  it.each([
    ["a negative area", [farm("area.json", { farm: { land: -5 } })], /farm\.land: .* must be .*, not -5\./],
    [
      "an unknown path",
      [farm("path.json", {}), "--set", "policy.efaWieght=1"],
      /Did you mean policy\.efaWeight\?/,
    ],
    [
      "probabilities that do not add up",
      [farm("tree.json", { uncertainty: { kind: "given", nodes: halfTree } })],
      /uncertainty\.nodes.*probabilit/i,
    ],
    ["an EFA share out of reach", [farm("efa.json", { farm: { labour: 1 } })], /EFA|ecological focus/i],
    [
      "an unknown model",
      [scratchFile("model.json", { model: "copice-farm" })],
      /Did you mean coppice-farm\?/,
    ],
    ["a missing file", ["nowhere.yaml"], /Cannot read nowhere\.yaml: there is no such file/],
    ["a malformed option", [farm("set.json", {}), "--set", "horizon"], /path=value/],
  ])("exits with 2 on %s, and names it", async (_, args, message) => {
    expect(await hedgerow(["run", ...args])).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
