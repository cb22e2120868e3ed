import { randomUUID } from "node:crypto";
import AxeBuilder from "@axe-core/playwright";
import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { type Api, apiAt } from "./api";
import { Server } from "./server";

export { expect };

export const PASSWORD = "a long password";

export interface User {
  email: string;
  teamId: string;
  /** GraphQL as this user. */
  api: Api;
  storageState: Awaited<ReturnType<BrowserContext["storageState"]>>;
}

/** Fails on any serious or critical finding of axe. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).analyze();
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** Makes an account through an invitation's link, as a person would. */
async function join(
  server: Server,
  page: Page,
  link: string,
  account: { name: string; email: string; team?: string },
): Promise<User> {
  await page.goto(link);
  await page.getByLabel("Your name").fill(account.name);
  await page.getByLabel("Email address").fill(account.email);
  await page.getByLabel("Password").fill(PASSWORD);
  if (account.team) {
    await page.getByLabel("Team name").fill(account.team);
    await expectAccessible(page);
  }
  await page.getByRole("button", { name: "Create account" }).click();
  await page.getByRole("button", { name: `Account: ${account.name}` }).waitFor();
  const storageState = await page.context().storageState();
  const cookie = storageState.cookies.map(({ name, value }) => `${name}=${value}`).join("; ");
  const teamId = new URL(page.url()).searchParams.get("team")!;
  return {
    email: account.email,
    teamId,
    storageState,
    api: apiAt(server.url, { cookie, origin: server.url }),
  };
}

interface TestFixtures {
  /** What the test's browsers have logged as errors. It must be empty at the end, so take out what is expected. */
  consoleErrors: string[];
  /** A page in another browser, signed out. */
  newVisitor: () => Promise<Page>;
  /** A new member of the owner's team, signed in in another browser. */
  invite: (role: "OWNER" | "EDITOR" | "VIEWER", name: string) => Promise<User & { page: Page }>;
}

function watchConsole(context: BrowserContext, server: Server, errors: string[]): void {
  const { stops } = server;
  context.on("weberror", (error) => errors.push(String(error.error().stack)));
  context.on("console", (message) => {
    const causedByStop = server.stops > stops && /net::ERR_|status of 503/.test(message.text());
    if (message.type() === "error" && !causedByStop)
      errors.push(`${message.text()} (${message.location().url})`);
  });
}

/** `page` is signed in as the first owner. */
export const test = base.extend<TestFixtures, { server: Server; owner: User }>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = new Server();
      try {
        await server.start();
        await use(server);
      } finally {
        await server.dispose();
      }
    },
    { scope: "worker", timeout: 300_000 },
  ],
  owner: [
    async ({ browser, server }, use) => {
      const context = await browser.newContext();
      const errors: string[] = [];
      watchConsole(context, server, errors);
      const account = { name: "Owner", email: "owner@example.org", team: "Policy unit" };
      const owner = await join(server, await context.newPage(), server.firstOwnerLink, account);
      await context.close();
      expect(errors).toEqual([]);
      await use(owner);
    },
    { scope: "worker", timeout: 300_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
  storageState: ({ owner }, use) => use(owner.storageState),
  consoleErrors: [
    async ({ context, server }, use) => {
      const errors: string[] = [];
      watchConsole(context, server, errors);
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
  newVisitor: async ({ browser, server, consoleErrors }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async () => {
      const context = await browser.newContext({
        baseURL: server.url,
        storageState: { cookies: [], origins: [] },
      });
      contexts.push(context);
      watchConsole(context, server, consoleErrors);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },
  invite: ({ server, owner, newVisitor }, use) =>
    use(async (role, name) => {
      const query = "mutation ($input: CreateInvitationInput!) { createInvitation(input: $input) { url } }";
      const { createInvitation } = await owner.api(query, { input: { teamId: owner.teamId, role } });
      const page = await newVisitor();
      return {
        page,
        ...(await join(server, page, createInvitation.url, { name, email: `${randomUUID()}@example.org` })),
      };
    }),
});
