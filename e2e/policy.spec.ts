import { createScenario } from "./support/api";
import { publishBrief } from "./support/briefs";
import { designRow, field, openTab } from "./support/pages";
import { expect, expectAccessible, test } from "./support/test";

const MARKUP = "<img src=x> Sharing first.";

test("an example becomes a brief that opens without an account, until it is revoked", async ({
  page,
  owner,
  newVisitor,
}) => {
  await page.goto("/");
  await page.getByRole("button", { name: "New scenario" }).click();
  await page.getByRole("dialog").getByLabel("Model", { exact: true }).selectOption("digester-adoption");
  await page.getByRole("button", { name: "Create scenario" }).click();
  await page.getByRole("link", { name: "Which does most for the money?" }).click();
  const publish = page.getByRole("button", { name: "Publish as a brief" });
  const effects = page.getByRole("table", { name: "Effects against the baseline" }).locator("tbody tr");

  const id = new URL(page.url()).searchParams.get("id");
  const findings = await test.step("the missing runs start by themselves", async () => {
    await expect(publish).toBeEnabled();
    const { comparison } = await owner.api(
      "query ($id: ID!) { comparison(scenarioId: $id) { findings { sentence designs { name best } } } }",
      { id },
    );
    const { sentence, designs } = comparison.findings;
    await expect(page.getByText(sentence)).toBeVisible();
    await expect(effects).toHaveCount(designs.length - 1);
    await expect(effects.first()).toContainText(designs.find(({ best }: { best: boolean }) => best).name);
    await expectAccessible(page);
    return comparison.findings;
  });

  await test.step("the choice of variants is in the address", async () => {
    const last = page.getByRole("checkbox").last();
    await last.click();
    await page.reload();
    await expect(effects).toHaveCount(findings.designs.length - 2);
    await last.click();
    await expect(effects).toHaveCount(findings.designs.length - 1);
  });

  const link = await publishBrief(page, { title: "Grant or information?", text: MARKUP });

  const reader = await newVisitor();
  await test.step("a stranger reads it as it was published", async () => {
    await owner.api("mutation ($input: SaveScenarioInput!) { saveScenario(input: $input) { __typename } }", {
      input: { scenarioId: id, baseVersion: 1, changes: [{ path: "seed", value: 99 }] },
    });
    await reader.goto(link);
    await expect(reader.getByRole("heading", { level: 1 })).toHaveText("Grant or information?");
    await expect(reader.getByText(findings.sentence)).toBeVisible();
    await expect(reader.getByText(MARKUP)).toBeVisible();
    await expect(reader.getByRole("region", { name: "Assumptions of the baseline" })).toBeVisible();
    await expect(reader.locator("body")).not.toContainText(/Policy unit|owner@/);
    await expectAccessible(reader);
  });

  await test.step("on A4, nothing runs off the page", async () => {
    await reader.emulateMedia({ media: "print" });
    // 180 mm between the margins.
    await reader.setViewportSize({ width: 680, height: 1000 });
    const overflowing = () =>
      reader
        .locator("html, :has(> table)")
        .evaluateAll((all) =>
          all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.textContent?.slice(0, 40)),
        );
    await expect.poll(overflowing).toEqual([]);
  });

  await page.getByRole("button", { name: "Revoke “Grant or information?”" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByText("Revoked", { exact: true })).toBeVisible();
  await reader.reload();
  await expect(reader.getByRole("heading", { level: 1 })).toHaveText("There is no brief at this link");
});

test("a lever redraws the result without saving, and one click keeps it", async ({ page, owner }) => {
  const id = await createScenario(owner.api, {
    teamId: owner.teamId,
    model: "risk-adjusted-npv",
    name: "Poplar",
  });
  const { whatIf } = await owner.api(
    'query ($id: ID!) { whatIf(input: { scenarioId: $id }) { metrics(keys: ["npv"]) { value } } }',
    { id },
  );
  // A grant at planting adds itself to the net present value.
  const valueWith = (grant: number): string =>
    Math.round(whatIf.metrics[0].value + grant).toLocaleString("en-GB");
  await page.goto(`/scenario/?id=${id}`);
  await openTab(page, "What if");
  const result = page.getByRole("region", { name: "Result" });
  const grant = field(page, "Planting grant");
  await expect(result).toContainText(valueWith(0));

  await page.getByRole("slider", { name: "Planting grant" }).press("PageUp");
  await expect(grant).not.toHaveValue("0");
  await expect(result).toContainText(valueWith(Number(await grant.inputValue())));
  await expectAccessible(page);

  await test.step("an outdated request is cancelled", async () => {
    // Held back, so that it is still open when the lever moves on.
    await page.route("**/graphql", (route) => {
      if (!route.request().postData()?.includes('"value":777')) return route.continue();
    });
    const isOutdated = (request: { postData(): string | null }) =>
      !!request.postData()?.includes('"value":777');
    await Promise.all([page.waitForRequest(isOutdated), grant.fill("777")]);
    await Promise.all([page.waitForEvent("requestfailed", isOutdated), grant.fill("900")]);
    await expect(result).toContainText(valueWith(900));
  });

  await grant.fill("-1");
  await expect(grant).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByRole("button", { name: "Keep as variant" })).toBeDisabled();
  await grant.fill("900");
  const stored = "query ($id: ID!) { scenario(id: $id) { runs { nodes { id } } variants { nodes { id } } } }";
  expect((await owner.api(stored, { id })).scenario).toEqual({
    runs: { nodes: [] },
    variants: { nodes: [] },
  });

  await page.getByRole("button", { name: "Keep as variant" }).click();
  await expect(designRow(page, "Planting grant: 900 EUR/ha")).toContainText("Solved");
});
