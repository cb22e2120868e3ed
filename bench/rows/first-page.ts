import { deepStrictEqual, ok } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "@playwright/test";
import config from "../../e2e/playwright.config";
import { type Client, Installation } from "../installation";
import type { Benchmark } from "../row";

const SLOWDOWN = 4;
const VISITS = 5;
const MOST_SECONDS = 2;

/** Text that a library's code keeps when it is minified, and a page that uses the library. */
const HEAVY = {
  CodeMirror: { mark: "cm-scroller", usedBy: "/models/new/?from=solar-park" },
  YAML: { mark: "YAMLParseError", usedBy: "/models/new/?from=solar-park" },
  Recharts: { mark: "recharts-wrapper", usedBy: "/models/new/?from=solar-park" },
  GraphiQL: { mark: "graphiql-container", usedBy: "/api-explorer/" },
};

/** What must be on the page. Both are drawn by its scripts, so they already answer to a click. */
const SIGNS = { questions: '[aria-label="Questions"] a', answer: "section[aria-label] h3" };

/** Fills with the text of every script that the page loads. */
function scriptsOf(page: Page): Promise<string>[] {
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => {
    if (response.request().resourceType() === "script") scripts.push(response.text().catch(() => ""));
  });
  return scripts;
}

/** With nothing cached. The seconds run from the start of the navigation to the frame after all the signs are there. */
async function visit(
  browser: Browser,
  options: BrowserContextOptions,
): Promise<{ seconds: number; scripts: string }> {
  const page = await browser.newPage(options);
  const scripts = scriptsOf(page);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  await page.addInitScript((selectors) => {
    const usable = new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!selectors.every((selector) => document.querySelector(selector))) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000)));
      }).observe(document, { subtree: true, childList: true });
    });
    Object.assign(window, { usable });
  }, Object.values(SIGNS));
  await page.goto("/", { waitUntil: "commit" });
  const seconds = await page.evaluate<number>("window.usable");
  await page.getByRole("button", { name: "New scenario" }).click();
  await page.getByRole("dialog").waitFor();
  const loaded = (await Promise.all(scripts)).join("");
  await page.close();
  return { seconds, scripts: loaded };
}

/** Or a mark that a library had dropped would pass for the library's absence. */
async function findMarksWhereUsed(browser: Browser, options: BrowserContextOptions): Promise<void> {
  const page = await browser.newPage(options);
  const scripts = scriptsOf(page);
  for (const [name, { mark, usedBy }] of Object.entries(HEAVY)) {
    if (!page.url().endsWith(usedBy)) await page.goto(usedBy);
    for (let tries = 0; !(await Promise.all(scripts)).join("").includes(mark); tries++) {
      ok(tries < 200, `${usedBy} loads nothing with the mark of ${name}.`);
      await page.waitForTimeout(100);
    }
  }
  await page.close();
}

async function solveExamples(client: Client): Promise<void> {
  for (const model of await client.ask("{ models { id title examples { slug } } }")) {
    const input = {
      teamId: client.teamId,
      name: model.title,
      model: model.id,
      example: model.examples[0].slug,
    };
    const { id: scenarioId } = await client.mutate("createScenario", input);
    await client.finished((await client.mutate("startRun", { scenarioId })).id);
  }
}

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  const installation = new Installation({ HEDGEROW_DATA_DIR: folder });
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    const client = await installation.serve();
    await solveExamples(client);
    const signIn = await browser.newContext({ baseURL: client.url });
    await signIn.request.post("/api/auth/sign-in/email", {
      data: installation.owner,
      headers: { origin: client.url },
      failOnStatusCode: true,
    });
    const options = {
      baseURL: client.url,
      viewport: config.use?.viewport,
      storageState: await signIn.storageState(),
    };

    const visits = [];
    for (let count = 0; count < VISITS; count++) visits.push(await visit(browser, options));
    const { seconds, scripts } = visits.toSorted((a, b) => a.seconds - b.seconds)[VISITS >> 1]!;
    deepStrictEqual(
      Object.entries(HEAVY).filter(([, { mark }]) => scripts.includes(mark)),
      [],
    );
    await findMarksWhereUsed(browser, options);
    return [
      {
        work: `The first page in Chromium, with the CPU slowed ${SLOWDOWN} times and nothing cached: the median of ${VISITS} visits`,
        seconds,
        target: `usable in ${MOST_SECONDS} s`,
        met: seconds <= MOST_SECONDS,
        agreement: `${Math.round(scripts.length / 1000)} kB of scripts, none from ${Object.keys(HEAVY).join(", ")}`,
      },
    ];
  } finally {
    await browser.close();
    await installation.stop();
    rmSync(folder, { recursive: true, force: true });
  }
};

export default benchmark;
