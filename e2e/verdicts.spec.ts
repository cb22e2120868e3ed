import { templates } from "@hedgerow/language/templates";
import type { Page } from "@playwright/test";
import { createScenario } from "./support/api";
import { designRow, field, openTab } from "./support/pages";
import { expect, expectAccessible, test, type User } from "./support/test";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const mutate = async ({ api }: User, name: string, input: object, fields = "__typename") => {
  const type = `${name[0]!.toUpperCase()}${name.slice(1)}Input`;
  return (await api(`mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} } }`, { input }))[name];
};

/** A team's model from a template, and a scenario from its first example. */
async function fromTemplate(owner: User, slug: string) {
  const source = templates.find((template) => template.slug === slug)!.text;
  const { teamId } = owner;
  const model = await mutate(owner, "createModel", { teamId, source }, "id examples { slug name }");
  const [{ slug: example, name }] = model.examples;
  return {
    source,
    modelId: model.id,
    id: await createScenario(owner.api, { teamId, model: model.id, name, example }),
  };
}

test("a scenario works on the version that it pins, until it is moved", async ({ page, owner }) => {
  const { id, modelId, source } = await fromTemplate(owner, "solar-park");
  await page.goto(`/scenario/?id=${id}`);
  await button(page, "Run all").click();
  const map = page.getByRole("figure", { name: /The move made from “Waiting”/ });
  const threshold = async (design: string) =>
    Number(new RegExp(`Build above ([\\d.]+) EUR/MWh \\(${design}\\)`).exec(await map.innerText())?.[1]);

  await test.step("the map sets a variant's threshold beside the baseline's", async () => {
    await expect(designRow(page, "Contract at 70 EUR/MWh")).toContainText("Solved");
    await expect(designRow(page, "Baseline")).toContainText("method ±");
    await page.getByRole("link", { name: "Grant of 20 %", exact: true }).click();
    await expect(map).toContainText("Threshold: Baseline");
    expect(await threshold("Grant of 20 %")).toBeLessThan(await threshold("Baseline"));
    await map.getByRole("img", { name: /arrow keys/ }).press("End");
    // In the last year it is now or never, and a park that breaks even is built.
    const annuity = (1 - 1.05 ** -25) / (1 - 1 / 1.05);
    const breakEven = (700_000 * 0.98 ** 10) / annuity / 1000 + 12;
    const tip = await map.getByText(/^Baseline: Build above/).innerText();
    expect(Math.abs(Number(/[\d.]+/.exec(tip)![0]) / breakEven - 1)).toBeLessThan(0.005);
    await expectAccessible(page);
  });

  await test.step("a newer version is announced, and changes nothing", async () => {
    const newer = source
      .replace("choices: [none, premium, tariff, floor, contract]", "choices: [none, premium, tariff, floor]")
      .replace("default: 700000", "default: 600000")
      .replace("default: 1000, min: 0, max: 8760", "default: 850, min: 0, max: 900")
      .replace(/ {2}upkeep: .*/, "  lease: { label: Lease of the land, unit: EUR/MW, default: 9000 }")
      .replace("price - upkeep", "price - lease")
      .replace(/.*Contract at 70.*\n/, "");
    await mutate(owner, "saveModel", { modelId, baseVersion: 1, source: newer, message: "Leased land" });
    await expect(page.getByText("The model has a newer version.")).toBeVisible();

    await page.goto(`/scenario/edit/?id=${id}`);
    await field(page, "Yearly upkeep").fill("200000");
    await expect(page.getByText(/Yearly upkeep must be/).first()).toBeVisible();
    await field(page, "Yearly upkeep").fill("11000");
    await button(page, "Save version").click();
    await expect(page.getByText("Saved as version 2.")).toBeVisible();
  });

  await test.step("a slider answers roughly, and then with its error", async () => {
    await openTab(page, "What if");
    const result = page.getByRole("region", { name: "Result" });
    await expect(result).toContainText("method's error");
    await expect(page.getByRole("slider", { name: "Capital grant" })).toBeVisible();
    const asked: string[] = [];
    page.on("request", (request) => {
      const input = request.postDataJSON()?.variables?.input;
      // The baseline beside it is refined in its own time.
      if (input?.changes?.length > 0) asked.push(input.precision);
    });
    await field(page, "Capital grant").fill("30");
    await expect(map).toContainText("Threshold: What if");
    await expect(result).toHaveAttribute("aria-busy", "false");
    expect(asked).toEqual(["COARSE", "CHECKED"]);
    await expect(result).toContainText("method's error");
    expect(await threshold("What if")).toBeLessThan(await threshold("Baseline"));
    await button(page, "Reset all").click();
  });

  await test.step("a price history is fitted to its process", async () => {
    await page.goto(`/scenario/data/?id=${id}`);
    const prices = Array.from({ length: 30 }, (_, year) => `${1995 + year}\t${50 + 6 * Math.sin(2 * year)}`);
    await page
      .getByLabel("Or paste from a spreadsheet")
      .first()
      .fill(`Year\tPrice\n${prices.join("\n")}`);
    await expect(page.getByRole("table", { name: "Estimates" })).toBeVisible();
    await button(page, "Apply as a new version").click();
    await expect(page.getByText("Saved as version 3.")).toBeVisible();
  });

  await test.step("a fork keeps the pin", async () => {
    await page.getByRole("button", { name: "Scenario actions" }).click();
    await page.getByRole("menuitem", { name: /Fork/ }).click();
    await button(page, "Create fork").click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText("(fork)");
    await expect(page.getByText("This scenario stays on version 1")).toBeVisible();
    await openTab(page, "Comparison");
    await expect(
      page.getByRole("table", { name: "Effects against the baseline" }).locator("tbody tr"),
    ).toHaveCount(5);
  });

  await test.step("the move is previewed, mended and made", async () => {
    await openTab(page, "Designs");
    await button(page, "See what would change").click();
    const dialog = page.getByRole("dialog");
    await expect(dialog.getByRole("list", { name: "Changed lines" })).toContainText("price - lease");
    await expect(dialog).toContainText(/These come.*Lease of the land.*These go.*Yearly upkeep/);
    await expect(dialog).toContainText("“Contract at 70 EUR/MWh” would no longer fit.");
    await expect(button(page, "Move to version 2")).toBeDisabled();
    await dialog.getByLabel(/new default of “Building cost today”/).check();
    await field(page, "Yearly output").fill("900");
    await expect(dialog.getByText(/^The investor invests/)).toBeVisible();
    await expectAccessible(page);
    await button(page, "Move to version 2").click();
    await expect(page.getByText("The scenario is now on version 2 of its model.")).toBeVisible();
    await expect(page.getByText("The model has a newer version.")).toBeHidden();
    const { scenario } = await owner.api("query ($id: ID!) { scenario(id: $id) { latest { parameters } } }", {
      id: new URL(page.url()).searchParams.get("id"),
    });
    expect(scenario.latest.parameters).toMatchObject({ cost: 600_000, output: 900, lease: 9000 });

    // A run keeps the form of the version that it solved.
    await page.getByRole("link", { name: "Run details" }).click();
    await page.getByText("The inputs of this run").click();
    await page.getByText("General", { exact: true }).click();
    await expect(field(page, "Yearly upkeep")).toHaveValue(/^11\s?000$/);
  });
});

test("a tally ranks the designs, and two prices are mapped for a chosen year", async ({ page, owner }) => {
  const { id } = await fromTemplate(owner, "heat-pump");
  await page.goto(`/scenario/compare/?id=${id}`);
  const effects = page.getByRole("table", { name: "Effects against the baseline" });
  await expect(effects.locator("tbody tr")).toHaveCount(3);
  await page.getByLabel("Rank by the cost of").selectOption("co2");
  await page.reload();
  await expect(effects).toContainText("EUR per t less");
  await expect(page.getByText(/lowers CO₂ emitted/).first()).toBeVisible();
  await expectAccessible(page);

  await page.setViewportSize({ width: 390, height: 844 });
  await expect(page.getByRole("list", { name: "Ranking" }).getByRole("listitem").last()).toBeInViewport();
  await page.setViewportSize({ width: 1440, height: 900 });

  await openTab(page, "Designs");
  await page.getByRole("link", { name: "Grant of 3000 EUR", exact: true }).click();
  await expect(page.getByRole("figure", { name: /in year 0: Grant/ })).toBeVisible();
  await page.getByRole("slider", { name: "Year of the map" }).press("End");
  // In the twelfth year the household must choose.
  const map = page.getByRole("figure", { name: /in year 12: Grant/ });
  await expect(map).toContainText("Buy a new boiler");
  await expect(map).not.toContainText("No move");
  await expectAccessible(page);
});

test("a verdict that a tree leaves open is rerun on the grid, where new farms start", async ({
  page,
  owner,
}) => {
  const id = await createScenario(owner.api, {
    teamId: owner.teamId,
    model: "coppice-farm",
    name: "On a tree",
  });
  const changes = [{ path: "policy.priceFloor", value: 46 }];
  await mutate(owner, "createVariant", { scenarioId: id, name: "Floor at 46", changes });
  await page.goto(`/scenario/compare/?id=${id}`);
  await expect(page.getByText(/A finer method could change this verdict/)).toBeVisible();
  await button(page, "Rerun on a finer method").click();
  await expect(page.getByText("Version 2", { exact: true })).toBeVisible();
  await expect(page.getByRole("table", { name: "Effects against the baseline" })).toContainText(
    "1. Floor at 46",
  );
  await expect(button(page, "Rerun on a finer method")).toBeHidden();

  await page.goto("/");
  await button(page, "New scenario").click();
  await page.getByLabel("Start from").selectOption("");
  await button(page, "Create scenario").click();
  await expect(designRow(page, "Baseline")).toBeVisible();
  const { scenario } = await owner.api("query ($id: ID!) { scenario(id: $id) { latest { parameters } } }", {
    id: new URL(page.url()).searchParams.get("id"),
  });
  expect(scenario.latest.parameters.uncertainty.kind).toBe("grid");
});
