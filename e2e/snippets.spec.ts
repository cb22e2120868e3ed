import { execFileSync, spawnSync } from "node:child_process";
import { createScenario } from "./support/api";
import { expect, test } from "./support/test";

const GRANTS = [111, 777];

/** Debian's python3-pandas installs for the system's interpreter only. */
const LANGUAGES = [
  { name: "curl", command: ["sh"], probe: "curl --version", ending: "" },
  {
    name: "Python",
    command: ["/usr/bin/python3", "-"],
    probe: "import pandas",
    ending: "assert len(frame) == 2; print(frame.to_csv())",
  },
  {
    name: "R",
    command: ["Rscript", "-"],
    probe: "library(httr)",
    ending: "stopifnot(nrow(frame) == 2); write.csv(frame)",
  },
];

for (const { name, command, probe, ending } of LANGUAGES) {
  const [program = "", ...args] = command;
  test(`the ${name} under “Query this” reads a sweep with a read-only token`, async ({ page, owner }) => {
    // CI installs them all, so there nothing may be skipped.
    test.skip(
      !process.env.CI && spawnSync(program, args, { input: probe }).status !== 0,
      `${name} is not set up.`,
    );
    const id = await createScenario(owner.api, { teamId: owner.teamId, model: "risk-adjusted-npv", name });
    const { startSweep, createApiToken } = await owner.api(
      `mutation ($input: StartSweepInput!) {
        startSweep(input: $input) { id }
        createApiToken(input: { name: "Notebook", readOnly: true }) { secret }
      }`,
      { input: { scenarioId: id, axes: [{ path: "policy.plantingGrant", values: GRANTS }] } },
    );
    await page.goto(`/scenario/studies/view/?id=${id}&study=${startSweep.id}`);
    await expect(page.getByText("Finished", { exact: true })).toBeVisible();
    await page.getByRole("button", { name: "Query this" }).click();
    await page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
    const code = await page.getByRole("dialog").locator("pre").innerText();

    const env = { ...process.env, HEDGEROW_TOKEN: createApiToken.secret };
    const printed = execFileSync(program, args, { input: `${code}\n${ending}\n`, env, encoding: "utf8" });
    // Without support, the plantation is worth -491.88 EUR/ha.
    const numbers = printed.match(/-?\d+\.\d+/g)?.map(Number);
    for (const grant of GRANTS) expect(numbers).toContainEqual(expect.closeTo(grant - 491.88, 2));
  });
}
