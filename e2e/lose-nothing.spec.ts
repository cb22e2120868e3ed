import { createScenario } from "./support/api";
import { designRow, field, openTab } from "./support/pages";
import { expect, test } from "./support/test";

const FARM = { model: "coppice-farm", name: "Careful farm", example: "farm-weak-market" };

test("typed words and numbers outlast a stray click, a discard and a clash", async ({ page, owner }) => {
  const scenarioId = await createScenario(owner.api, { teamId: owner.teamId, ...FARM });
  const dialog = page.getByRole("dialog");
  await owner.api("mutation ($input: SetParameterNoteInput!) { setParameterNote(input: $input) { path } }", {
    input: { scenarioId, path: "farm.plots.1", text: "The river meadow." },
  });
  await page.goto(`/scenario/edit/?id=${scenarioId}`);

  await test.step("a note stays with its plot, and a discard can be undone", async () => {
    await page.getByRole("button", { name: "Remove Plot size 1" }).click();
    await expect(page.getByRole("button", { name: "Note on Plot size 1" })).toBeVisible();
    await page.getByRole("button", { name: "Remove Plot size 1" }).click();
    await expect(page.getByText("Saving removes the note on Plot size 2")).toBeVisible();
    await page.getByRole("button", { name: "Discard" }).click();
    await dialog.getByRole("button", { name: "Discard" }).click();
    await expect(field(page, "Plot size 1")).toHaveValue("10");
    await page.getByRole("button", { name: "Undo" }).click();
    await expect(field(page, "Plot size 1")).toHaveValue("40");
    await page.getByRole("button", { name: "Save version" }).click();
    await expect(page.getByText("Saved as version 2")).toBeVisible();
    const { scenario } = await owner.api("query ($id: ID!) { scenario(id: $id) { notes { path } } }", {
      id: scenarioId,
    });
    expect(scenario.notes).toEqual([]);
  });

  await test.step("a description survives, and its clash is settled", async () => {
    await page.getByRole("button", { name: "Scenario actions" }).click();
    await page.getByRole("menuitem", { name: "Edit name, description and tags" }).click();
    await dialog.getByLabel("Description").fill("Mine");
    await page.mouse.click(5, 5);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Keep editing" }).click();
    await owner.api("mutation ($input: UpdateScenarioInput!) { updateScenario(input: $input) { id } }", {
      input: { scenarioId, name: "Their name", description: "Theirs" },
    });
    await dialog.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("heading", { name: "Owner saved first" })).toBeVisible();
    await page.getByRole("radio", { name: "Description, yours: Mine" }).check();
    await page.getByRole("button", { name: "Save with these choices" }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Their name");
    await expect(page.getByText("Mine", { exact: true })).toBeVisible();
  });

  await test.step("a duplicate's words follow its values", async () => {
    await page.getByRole("button", { name: "Actions for Grant of 500 EUR/ha" }).click();
    await page.getByRole("menuitem", { name: "Duplicate" }).click();
    await field(page, "Planting grant").fill("750");
    await expect(page.getByLabel("Variant name")).toHaveValue("Grant of 750 EUR/ha (copy)");
    await expect(page.getByLabel("Description")).toHaveValue("");
    await page.getByRole("button", { name: "Save only" }).click();
    await expect(designRow(page, "Grant of 750 EUR/ha (copy)")).toBeVisible();
  });

  await test.step("a comment is edited and removed", async () => {
    await openTab(page, "Discussion");
    await page.getByLabel("Comment on the scenario").fill("Too lwo");
    await page.getByRole("button", { name: "Comment", exact: true }).click();
    await page.getByRole("button", { name: "Edit this comment" }).click();
    await page.getByLabel("Your comment").fill("Too low");
    await page.getByRole("button", { name: "Save comment" }).click();
    await expect(page.getByRole("listitem").filter({ hasText: "Too low" })).toContainText("edited");
    await page.getByRole("button", { name: "Remove this comment" }).click();
    await dialog.getByRole("button", { name: "Remove" }).click();
    await expect(page.getByText("No thread is open.")).toBeVisible();
  });
});

test("the 101st variant and the 101st reply can be reached", async ({ page, owner }) => {
  const scenarioId = await createScenario(owner.api, {
    teamId: owner.teamId,
    model: "risk-adjusted-npv",
    name: "Many",
  });
  const { addComment } = await owner.api(
    "mutation ($input: AddCommentInput!) { addComment(input: $input) { id } }",
    {
      input: { scenarioId, body: "Opening" },
    },
  );
  let last = "";
  for (let count = 1; count <= 101; count++) {
    const { createVariant } = await owner.api(
      `mutation ($variant: CreateVariantInput!, $reply: ReplyToCommentInput!) {
        createVariant(input: $variant) { id }
        replyToComment(input: $reply) { id }
      }`,
      {
        variant: { scenarioId, name: `Design ${count}`, changes: [] },
        reply: { commentId: addComment.id, body: `Reply ${count}` },
      },
    );
    last = createVariant.id;
  }
  await page.goto(`/scenario/?id=${scenarioId}&variant=${last}`);
  await expect(designRow(page, "Design 101")).toBeVisible();
  await openTab(page, "History");
  await page.getByLabel("History of").selectOption("Design 101");
  await openTab(page, "Discussion");
  await expect(page.getByText("1 to 20 of 101")).toBeVisible();
  for (let turns = 0; turns < 5; turns++) await page.getByRole("button", { name: "Next page" }).click();
  await expect(page.getByText("Reply 101")).toBeVisible();
});
