import { apiAt, createScenario } from "./support/api";
import { expect, expectAccessible, PASSWORD, test } from "./support/test";

test("a colleague is invited, makes a token, and loses both on being removed", async ({
  page,
  owner,
  server,
  newVisitor,
}) => {
  const id = await createScenario(owner.api, {
    teamId: owner.teamId,
    model: "risk-adjusted-npv",
    name: "Private",
  });
  const guest = await newVisitor();

  await test.step("the invitation", async () => {
    await page.goto("/team/");
    await page.getByRole("button", { name: "Invite a colleague" }).click();
    await page.getByLabel("Email address").fill("guest@example.org");
    await page.getByRole("button", { name: "Make the link" }).click();
    await guest.goto(await page.getByLabel("Invitation link").inputValue());
    await page.getByRole("button", { name: "Done" }).click();
    await expect(page.getByRole("table", { name: "Open invitations" })).toContainText("guest@example.org");
    await expectAccessible(page);
    await guest.getByLabel("Your name").fill("Guest");
    await guest.getByLabel("Password").fill(PASSWORD);
    await guest.getByRole("button", { name: "Create account" }).click();
    await expect(page.getByLabel("Role of Guest")).toHaveValue("EDITOR");
  });

  await page.getByLabel("Role of Owner").selectOption("Viewer");
  await expect(page.getByText("A team needs an owner.")).toBeVisible();

  const script = await test.step("a read-only token, and a new password", async () => {
    await guest.getByRole("button", { name: "Account: Guest" }).click();
    await guest.getByRole("menuitem", { name: "Account and API tokens" }).click();
    await guest.getByRole("button", { name: "New token" }).click();
    await guest.getByLabel("What it is for").fill("Notebook");
    await guest.getByRole("button", { name: "Create token" }).click();
    const secret = await guest.getByRole("textbox", { name: "API token" }).inputValue();
    await guest.getByRole("button", { name: "Done" }).click();
    await expect(guest.getByRole("row", { name: /Notebook/ })).toContainText("Read only");
    expect(await guest.content()).not.toContain(secret);

    await guest.getByLabel("Current password").fill("not the password");
    await guest.getByLabel("New password").fill("another long password");
    await guest.getByRole("button", { name: "Change password" }).click();
    await expect(guest.getByText("This is not your current password.")).toBeVisible();
    await expectAccessible(guest);
    await guest.getByLabel("Current password").fill(PASSWORD);
    await guest.getByRole("button", { name: "Change password" }).click();
    await expect(guest.getByText("Your password is changed.")).toBeVisible();
    return apiAt(server.url, { authorization: `Bearer ${secret}` });
  });
  const read = () => script("query ($id: ID!) { scenario(id: $id) { name } }", { id });
  expect((await read()).scenario.name).toBe("Private");

  await test.step("an open page follows a new role, and a removal", async () => {
    await guest.goto(`/scenario/?id=${id}`);
    await expect(guest.getByRole("link", { name: "Add variant" })).toBeVisible();
    await page.getByLabel("Role of Guest").selectOption("Viewer");
    await expect(guest.getByRole("link", { name: "Add variant" })).toHaveCount(0);
    await page.getByRole("button", { name: "Remove Guest" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await expect(guest.getByText("You are in no team")).toBeVisible();
    await expect(read()).rejects.toThrow("NOT_FOUND");
  });
});
