import { apiAt, createScenario } from "./support/api";
import { expect, expectAccessible, test } from "./support/test";

test("a colleague makes a token for one team, and deletes a scenario, the team and their account", async ({
  invite,
  server,
}) => {
  const { page, api, email } = await invite("EDITOR", "Leaver");
  const change = async (name: string, input: object, fields = "id") => {
    const type = `${name[0]!.toUpperCase()}${name.slice(1)}Input!`;
    return (await api(`mutation ($input: ${type}) { ${name}(input: $input) { ${fields} } }`, { input }))[
      name
    ];
  };
  const { id: teamId } = await change("createTeam", { name: "Forestry" });
  const scenarioId = await createScenario(api, { teamId, model: "risk-adjusted-npv", name: "Old plan" });
  const { id: variantId } = await change("createVariant", { scenarioId, name: "The same", changes: [] });
  await change("startComparison", { scenarioId }, "__typename");
  const publish = () =>
    change("publishBrief", { scenarioId, variantIds: [variantId], title: "Our advice" }, "token");
  let token = "";
  await expect(async () => {
    ({ token } = await publish());
  }).toPass();
  const dialog = page.getByRole("dialog");
  const confirm = async (name: string) => {
    await dialog.getByLabel("To confirm").fill(name);
    await dialog.getByRole("button", { name: "Delete for good" }).click();
  };

  const script = await test.step("a token for one team, made once though its answer is lost", async () => {
    await page.goto("/account/");
    let lost = 0;
    await page.route("/graphql", async (route) => {
      if (!route.request().postData()?.includes("createApiToken") || lost >= 2) return route.fallback();
      const response = await route.fetch();
      lost++;
      await route.fulfill({ response, body: '{"data":' });
    });
    await page.getByRole("button", { name: "New token" }).click();
    await page.getByLabel("What it is for").fill("Forest script");
    await page.getByLabel("Works in").selectOption("Only Forestry");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Create token" }).click();
    const secret = await page.getByRole("textbox", { name: "API token" }).inputValue();
    await page.getByRole("button", { name: "Done" }).click();
    await page.unroute("/graphql");
    await expect(page.getByRole("row", { name: /Forest script/ })).toContainText(["Only Forestry"]);
    expect([lost, (await api("{ viewer { apiTokens { id } } }")).viewer.apiTokens.length]).toEqual([2, 1]);
    return apiAt(server.url, { authorization: `Bearer ${secret}` });
  });
  expect((await script("{ viewer { teams { name } } }")).viewer.teams).toEqual([{ name: "Forestry" }]);

  await test.step("the scenario, with its brief", async () => {
    await api("mutation ($id: ID!) { archiveScenario(id: $id) { id } }", { id: scenarioId });
    await page.goto(`/scenario/?id=${scenarioId}`);
    await page.getByRole("button", { name: "Delete for good" }).click();
    await expect(dialog).toContainText("1 published brief will stop working");
    await expect(dialog.getByRole("link", { name: "Our advice" })).toBeVisible();
    await confirm("Old plans");
    await expect(dialog.getByRole("alert")).toContainText("Nothing was deleted");
    await expectAccessible(page);
    await confirm("Old plan");
    await page.waitForURL(`/?team=${teamId}`);
    await expect(
      script("query ($token: String!) { brief(token: $token) { title } }", { token }),
    ).rejects.toThrow("NOT_FOUND");
  });

  await test.step("a model", async () => {
    const { modelTemplates } = await api("{ modelTemplates { source } }");
    const { id, title } = await change(
      "createModel",
      { teamId, source: modelTemplates[0].source },
      "id title",
    );
    await api("mutation ($id: ID!) { archiveModel(id: $id) { id } }", { id });
    await page.goto(`/model/history/?id=${id}`);
    await page.getByRole("button", { name: "Delete for good" }).click();
    await confirm(title);
    await page.waitForURL(`/models/?team=${teamId}`);
    await expect(script("query ($id: ID!) { model(id: $id) { title } }", { id })).rejects.toThrow(
      "NOT_FOUND",
    );
  });

  await test.step("the team", async () => {
    await page.goto(`/team/?team=${teamId}`);
    await page.getByRole("button", { name: "Archive this team" }).click();
    await dialog.getByRole("button", { name: "Archive" }).click();
    await expect(page.getByText("This team is archived.")).toBeVisible();
    await expectAccessible(page);
    await page.getByRole("button", { name: "Delete for good" }).click();
    await confirm("Forestry");
    await page.waitForURL("/");
    await expect(page.getByRole("button", { name: "Team: Policy unit" })).toBeVisible();
    await expect(script("{ viewer { id } }")).rejects.toThrow("UNAUTHENTICATED");
  });

  await test.step("the account", async () => {
    await page.goto("/account/");
    await page.getByRole("button", { name: "Delete your account" }).click();
    await confirm(email);
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
    await expect(api("{ viewer { id } }")).rejects.toThrow("UNAUTHENTICATED");
  });
});
