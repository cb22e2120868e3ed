import { expect, expectAccessible, test } from "./support/test";

test("anyone can search the manual, and its links lead to its pages", async ({ newVisitor }) => {
  const page = await newVisitor();
  await page.goto("/help/");
  await page.getByRole("searchbox", { name: "Search the manual" }).fill("windfal");
  const first = page.getByRole("list", { name: "Results" }).getByRole("link").first();
  await expect(first).toHaveText("Windfall");
  await expectAccessible(page);
  await first.click();
  await expect(page.getByRole("heading", { name: "Windfall" })).toBeInViewport();

  await page.getByRole("link", { name: "write your own" }).click();
  await expect(page).toHaveURL("/help/writing-a-model/");
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("every heading that the search or a page points to exists", async ({ request }) => {
  const sections = await (await request.get("/help/sections.json")).json();
  const addresses: string[] = sections.map(({ href }) => href);
  const pages = new Map<string, string>();
  for (const path of new Set(["/help/", ...addresses.map((address) => address.split("#")[0]!)]))
    pages.set(path, await (await request.get(path)).text());
  const links = [...pages].flatMap(([path, html]) =>
    [...html.matchAll(/<a href="((?:\/help\/|#)[^"]*)"/g)].map(([, to]) =>
      to![0] === "#" ? path + to : to!,
    ),
  );
  const broken = [...addresses, ...links].filter((address) => {
    const [path, heading] = decodeURI(address).split("#");
    return !pages.get(path!)?.includes(heading ? `id="${heading}"` : "<h1");
  });
  expect(links.length).toBeGreaterThan(100);
  expect(broken).toEqual([]);
});
