import { test } from "@playwright/test";
import { startProvider } from "../apps/api/test/provider";
import { Server } from "./support/server";
import { expect, expectAccessible } from "./support/test";

test("the institute's sign-on lets in only those who were invited", async ({ page }) => {
  const provider = await startProvider({
    ada: { name: "Ada", email: "ada@example.org", email_verified: true },
  });
  const { name, issuer, clientId, clientSecret } = provider.settings;
  const server = new Server({
    HEDGEROW_OIDC_NAME: name,
    HEDGEROW_OIDC_ISSUER: issuer,
    HEDGEROW_OIDC_CLIENT_ID: clientId,
    HEDGEROW_OIDC_CLIENT_SECRET: clientSecret,
  });
  try {
    await server.start();
    provider.register(server.url);
    await page.goto(`${server.url}/sign-in/`);
    await page.getByRole("button", { name: "Sign in with The Institute" }).click();
    await page.getByLabel("Who").fill("ada");
    await page.getByRole("button", { name: "Go on" }).click();
    await expect(page.getByText("you have no account here yet")).toBeVisible();
    await expectAccessible(page);

    await page.goto(server.firstOwnerLink);
    await page.getByRole("button", { name: "Join with The Institute" }).click();
    await page.getByRole("button", { name: "Account: Ada" }).click();
    await page.getByRole("menuitem", { name: "Account and API tokens" }).click();
    await expect(page.getByText("You can sign in with The Institute.")).toBeVisible();
    await expect(page.getByLabel("Current password")).toHaveCount(0);
    await expectAccessible(page);
  } finally {
    provider.close();
    await server.dispose();
  }
});
