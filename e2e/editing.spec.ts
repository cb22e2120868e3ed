import { createScenario } from "./support/api";
import { field } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const FARM = { model: "coppice-farm", name: "Edited farm" };

test("a clash in a scenario is settled with nothing typed lost", async ({ page, owner }) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...FARM });
  await page.goto(`/scenario/edit/?id=${id}`);
  await field(page, "Planting grant").fill("500");
  await field(page, "Required ecological focus area").fill("7");
  await field(page, "Gross margin (wheat)").fill("540,5");

  const changes = [
    { path: "policy.plantingGrant", value: 900 },
    { path: "policy.priceFloor", value: 30 },
  ];
  await owner.api("mutation ($input: SaveScenarioInput!) { saveScenario(input: $input) { __typename } }", {
    input: { scenarioId: id, baseVersion: 1, changes },
  });
  await page.reload();
  await expect(page.getByText("has saved version 2")).toBeVisible();
  await page.getByRole("button", { name: "Save version" }).click();
  await page.getByRole("radio", { name: "Planting grant, yours: 500 EUR/ha" }).check();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save with these choices" }).click();
  await expect(page.getByText("Saved as version 3")).toBeVisible();

  const { parameters } = (
    await owner.api("query ($id: ID!) { scenario(id: $id) { latest { parameters } } }", { id })
  ).scenario.latest;
  expect(parameters.policy).toMatchObject({ plantingGrant: 500, priceFloor: 30, efaShare: 0.07 });
  expect(parameters.farm.crops[0].margin).toBe(540.5);
});

test("a clash in a variant is settled with nothing typed lost", async ({ page, owner }) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...FARM });
  const grant = (value: number): object => ({ path: "policy.plantingGrant", value });
  const { createVariant } = await owner.api(
    "mutation ($input: CreateVariantInput!) { createVariant(input: $input) { id } }",
    { input: { scenarioId: id, name: "Grant", changes: [grant(100)] } },
  );
  await page.goto(`/scenario/variant/?id=${id}&variant=${createVariant.id}`);
  await field(page, "Planting grant").fill("200");
  await field(page, "Biomass price floor").fill("30");

  await owner.api("mutation ($input: SaveVariantInput!) { saveVariant(input: $input) { __typename } }", {
    input: {
      variantId: createVariant.id,
      baseVersion: 1,
      changes: [grant(300), { path: "policy.efaWeight", value: 1 }],
    },
  });
  await page.getByRole("button", { name: "Save only" }).click();
  await page.getByRole("radio", { name: "Planting grant, theirs: 300 EUR/ha" }).check();
  await page.getByRole("button", { name: "Save with these choices" }).click();
  await expect(page.getByText("Saved version 3")).toBeVisible();

  const { variant } = await owner.api("query ($id: ID!) { variant(id: $id) { parameters } }", {
    id: createVariant.id,
  });
  expect(variant.parameters.policy).toMatchObject({ plantingGrant: 300, priceFloor: 30, efaWeight: 1 });
});

test("a viewer is offered nothing that would be refused", async ({ owner, invite }) => {
  const id = await createScenario(owner.api, { teamId: owner.teamId, ...FARM });
  const { page } = await invite("VIEWER", "Viewer");
  await page.goto(`/scenario/?id=${id}`);
  await expect(page.getByText("No result yet")).toBeVisible();
  await expect(page.getByRole("button", { name: /^Run/ })).toHaveCount(0);
  await page.getByRole("button", { name: "Scenario actions" }).click();
  await expect(page.getByRole("menuitem")).toHaveText(["See its runs"]);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("link", { name: "Add variant" })).toHaveCount(0);
  await page.getByRole("link", { name: "Assumptions" }).click();
  await expect(field(page, "Planting grant")).toBeDisabled();
  await expect(page.getByRole("button", { name: "Save version" })).toHaveCount(0);
});
