import type { Page } from "@playwright/test";
import { createScenario } from "./support/api";
import { designRow, field, openTab } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const POPLAR = { model: "risk-adjusted-npv", name: "Shared poplar" };
const MARKUP = "<b>Too low?</b> <script>alert(1)</script>";

const save = (page: Page): Promise<void> => page.getByRole("button", { name: "Save version" }).click();

test("two people merge, clash, discuss, see a result live and go back", async ({ page, owner, invite }) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...POPLAR });
  const { page: other } = await invite("EDITOR", "Colleague");
  const bothEdit = () => Promise.all([page, other].map((one) => one.goto(`/scenario/edit/?id=${id}`)));

  await test.step("changes to different parameters merge", async () => {
    await bothEdit();
    await expect(page.getByText("Also here: Colleague")).toBeVisible();
    await field(page, "Planting grant").fill("300");
    await field(other, "Yearly payment").fill("20");
    await page.getByLabel("Message").fill("A first grant");
    await save(page);
    await expect(other.getByText("Owner has saved version 2")).toBeVisible();
    await save(other);
    await expect(other.getByText("Saved as version 3, merged")).toBeVisible();
  });

  await test.step("a clash shows base, theirs and yours", async () => {
    await bothEdit();
    await field(page, "Planting grant").fill("400");
    await field(other, "Planting grant").fill("600");
    await save(page);
    await expect(page.getByText("Saved as version 4")).toBeVisible();
    await save(other);
    await expect(other.getByRole("dialog").getByRole("cell")).toHaveText([
      "300 EUR/ha",
      /^400 EUR\/ha\s*by Owner$/,
      "600 EUR/ha",
    ]);
    await other.getByRole("radio", { name: /yours/ }).check();
    await other.getByRole("button", { name: "Save with these choices" }).click();
    await expect(page.getByText("Version 5", { exact: true })).toBeVisible();
  });

  await test.step("one runs, and the other sees the result", async () => {
    await expect(page.getByText("No result yet")).toBeVisible();
    await other.getByRole("button", { name: "Run all" }).click();
    await expect(designRow(page, "Baseline")).toContainText("Solved");
  });

  await test.step("a parameter gets a note and a thread, in which markup stays text", async () => {
    await openTab(page, "Discussion");
    await openTab(other, "Assumptions");
    await other.getByRole("button", { name: "Discuss Planting grant" }).click();
    await other.getByRole("button", { name: "Add a note" }).click();
    await other.getByRole("textbox", { name: "Note" }).fill("From the draft programme.");
    await other.getByRole("button", { name: "Save note" }).click();
    await other.getByLabel("Comment on this parameter").fill(MARKUP);
    await other.getByRole("button", { name: "Comment", exact: true }).click();
    await expect(page.getByText("From the draft programme.")).toBeVisible();

    const thread = page.getByRole("listitem").filter({ hasText: MARKUP });
    await expect(thread).toContainText("On Planting grant");
    await thread.getByRole("button", { name: "Reply" }).click();
    await page.getByLabel("Your reply").fill("I will go back to 300.");
    await page.getByRole("button", { name: "Send reply" }).click();
    await expect(other.getByText("I will go back to 300.")).toBeVisible();
    await expectAccessible(page);
    await expectAccessible(other);
    await thread.getByRole("button", { name: "Resolve" }).click();
    await expect(other.getByText("Resolved by Owner")).toBeVisible();
  });

  await test.step("any two versions differ by label and unit, and an old one comes back", async () => {
    await openTab(page, "History");
    await expect(page.getByRole("row", { name: /A first grant/ })).toContainText("Owner");
    await page.getByLabel("From", { exact: true }).selectOption("1");
    await expect(
      page.getByRole("table", { name: "Version 1 against version 5" }).locator("tbody tr"),
    ).toHaveText([/Planting grant0 EUR\/ha600 EUR\/ha/, /Yearly payment0 EUR\/ha.*20 EUR\/ha/]);
    await expectAccessible(page);
    await page.getByRole("button", { name: "Restore version 3" }).click();
    await expect(page.getByRole("row", { name: "Planting grant 600 EUR/ha 300 EUR/ha" })).toBeVisible();
  });

  await test.step("the team's lists tell of it", async () => {
    await page.goto(`/runs/?scenario=${id}`);
    await expect(page.getByRole("row", { name: /Shared poplar, version 5/ })).toContainText("Stale");
    await expectAccessible(page);
    await page.getByLabel("State").selectOption("Failed");
    await expect(page.getByText("No run matches")).toBeVisible();
    await page.getByRole("link", { name: "Activity" }).click();
    await expect(page.getByRole("link", { name: /Colleague commented on Planting grant/ })).toBeVisible();
    await expectAccessible(page);
  });
});

test("a variant is promoted and brought back, and a version forks into another team", async ({
  page,
  owner,
}) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...POPLAR });
  await owner.api("mutation ($input: CreateVariantInput!) { createVariant(input: $input) { id } }", {
    input: { scenarioId: id, name: "Grant", changes: [{ path: "policy.plantingGrant", value: 700 }] },
  });
  await owner.api('mutation { createTeam(input: { name: "Second team" }) { id } }');
  await page.goto(`/scenario/?id=${id}`);
  await page.getByRole("button", { name: "Actions for Grant" }).click();
  await page.getByRole("menuitem", { name: "Make it the baseline" }).click();
  await page.getByRole("button", { name: "Promote" }).click();
  await expect(designRow(page, "Grant")).toHaveCount(0);

  await openTab(page, "History");
  await expect(page.getByRole("row", { name: "Planting grant 0 EUR/ha 700 EUR/ha" })).toBeVisible();
  await page.getByLabel("History of").selectOption("Grant");
  await page.getByRole("button", { name: "Bring back" }).click();
  await expect(page.getByText("This variant is archived")).toHaveCount(0);

  await page.getByLabel("History of").selectOption("The baseline");
  await page.getByRole("button", { name: "Fork version 1" }).click();
  await page.getByRole("dialog").getByLabel("Team").selectOption("Second team");
  await page.getByRole("button", { name: "Create fork" }).click();
  await expect(page.getByRole("button", { name: "Team: Second team" })).toBeVisible();
  await expect(designRow(page, "Grant")).toContainText("700 EUR/ha");
  await openTab(page, "History");
  await expect(page.getByText("Forked from version 1 of Shared poplar.")).toBeVisible();
});
