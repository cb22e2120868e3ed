import { readFileSync } from "node:fs";
import { createScenario } from "./support/api";
import { field } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const CREATE_VARIANT = "mutation ($input: CreateVariantInput!) { createVariant(input: $input) { id } }";
const SOLVED = { timeout: 120_000 };

test("a robustness study says which design holds up, at any worth", async ({ page, owner }) => {
  const id = await createScenario(owner.api, {
    teamId: owner.teamId,
    model: "risk-adjusted-npv",
    name: "Poplar futures",
  });
  for (const value of [600, 1500, 9000]) {
    const changes = [{ path: "policy.plantingGrant", value }];
    await owner.api(CREATE_VARIANT, { input: { scenarioId: id, name: `Grant of ${value}`, changes } });
  }
  const designs = page.getByRole("table", { name: "Designs over all futures" });
  const leader = designs.getByRole("row").filter({ hasText: "Leads" });
  const worth = field(page, "Worth (EUR/ha per percentage point)");

  await test.step("the form offers ranges, and marks one that is wrong", async () => {
    await page.goto(`/scenario/studies/?id=${id}`);
    await page.getByRole("link", { name: "Which design holds up if we are wrong?" }).click();
    await expect(page.getByRole("link", { name: "How it works" })).toHaveAttribute(
      "href",
      "/help/studies/#robustness",
    );
    await page.getByRole("checkbox", { name: "Grant of 9000" }).uncheck();
    await page.getByLabel("Futures", { exact: true }).selectOption("64");
    await expect(page.getByText("3 designs in each future: 192 points.")).toBeVisible();
    await worth.fill("30");
    const cost = page.getByRole("group", { name: "Planting cost", exact: true });
    await cost.getByLabel("Drawn").selectOption("With a peak");
    await cost.getByLabel("High").fill("100");
    await page.getByRole("button", { name: "Start study" }).click();
    await expect(cost.getByLabel("High")).toHaveAccessibleDescription(/must end above its start/);
    await expectAccessible(page);
    await cost.getByLabel("High").fill("4000");
    await page.getByRole("button", { name: "Start study" }).click();
    await expect(page.getByText("Finished", { exact: true })).toBeVisible(SOLVED);
  });

  await test.step("the findings are in words, a table and charts", async () => {
    await expect(
      page.getByText(/^At a worth of 30 EUR\/ha for each additional percentage point, .* of 64 futures\./),
    ).toBeVisible();
    await expect(designs.getByRole("rowheader")).toContainText(["Baseline", "Grant of 600", "Grant of 1500"]);
    await expect(page.getByRole("figure", { name: "Where the leader loses" })).toContainText(
      / loses to .* of its losses\./,
    );
    for (const name of ["What is worth finding out", "What moves the result"])
      await expect(page.getByRole("figure", { name })).toBeVisible();
    await expect(page.getByRole("table", { name: "Ranges of the assumptions" })).toContainText(
      "to 4,000 EUR/ha, most likely",
    );
    await expectAccessible(page);
  });

  await test.step("another worth gives another leader, in the address and the downloads too", async () => {
    // Where planting is worth nothing, no grant can be best.
    await page.getByRole("slider", { name: "Worth" }).press("Home");
    await expect(leader).toContainText(/^Baseline.*100 %/);
    await worth.fill("5000");
    await expect(leader).toContainText("Grant of 1500");
    await page.reload();
    await expect(worth).toHaveValue(/^5,?000$/);
    await expect(leader).toContainText("Grant of 1500");
    await page.getByRole("button", { name: "Download", exact: true }).click();
    const downloading = page.waitForEvent("download");
    await page.getByRole("menuitem", { name: "JSON" }).click();
    expect(readFileSync(await (await downloading).path(), "utf8")).toContain("At a worth of 5,000 EUR/ha");
  });

  await test.step("a stale study runs again, with the same designs", async () => {
    const input = {
      scenarioId: id,
      baseVersion: 1,
      changes: [
        { path: "price.start", value: 45 },
        { path: "policy.annualPayment", value: 1 },
      ],
    };
    await owner.api("mutation ($input: SaveScenarioInput!) { saveScenario(input: $input) { __typename } }", {
      input,
    });
    await page.getByRole("button", { name: "Run again" }).click();
    await expect(page.getByText(/^At a worth of 30 EUR\/ha .* of 64 futures\./)).toBeVisible(SOLVED);
    await expect(page.getByText("Stale", { exact: true })).toBeHidden();
    await expect(designs.getByRole("rowheader")).toHaveCount(3);
  });
});
