import { templates } from "@hedgerow/language/templates";
import { formatFigure } from "@hedgerow/parameters";
import { compileModel, createLocalContext, metricOf, resolveParameters, solve } from "@hedgerow/solver";
import { chromium, type Page } from "@playwright/test";
import config from "../../e2e/playwright.config";
import { resultOf, select } from "../../e2e/support/editor";
import { Server } from "../../e2e/support/server";
import type { BenchRow } from "../row";

const { slug, text } = templates.find((template) => template.slug === "solar-park")!;
/** Today's power price, which the template has at 55. */
const PRICES = [56, 57, 58, 59, 60, 61, 62, 63, 64];
const MOST_SECONDS = 1;

/** The investor's value as the page words it, from a solve in this process. */
async function expectedFigure(priceToday: number): Promise<string> {
  const model = compileModel(text);
  const result = await solve(model, resolveParameters(model, { priceToday }), createLocalContext());
  return formatFigure(metricOf(result, "privateValue").value, "EUR");
}

/** By the page's own clock: from its last keystroke to the frame after the refined result is in it. */
async function timeEdit(page: Page, old: number, price: number, figure: string): Promise<number> {
  await select(page, `default: ${old}`);
  const watch = await resultOf(page).evaluateHandle((region, figure) => {
    let typedAt = 0;
    addEventListener("keydown", (event) => (typedAt = event.timeStamp), true);
    const seconds = new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error(`No result of ${figure}: ${region.textContent}`)), 30_000);
      new MutationObserver((_, observer) => {
        if (![figure, "Up to date"].every((words) => region.textContent.includes(words))) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - typedAt) / 1000)));
      }).observe(region, { subtree: true, childList: true, characterData: true });
    });
    return { seconds };
  }, figure);
  await page.keyboard.type(`default: ${price}`);
  return watch.evaluate(({ seconds }) => seconds);
}

export default async function editor(): Promise<BenchRow[]> {
  const figures: string[] = [];
  for (const price of PRICES) figures.push(await expectedFigure(price));
  const server = new Server();
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    await server.start();
    const page = await browser.newPage({ viewport: config.use?.viewport });
    await page.goto(server.firstOwnerLink);
    const account = { "Your name": "Owner", "Email address": "owner@example.org", "Team name": "Benchmarks" };
    for (const [label, value] of Object.entries({ ...account, Password: crypto.randomUUID() }))
      await page.getByLabel(label).fill(value);
    await page.getByRole("button", { name: "Create account" }).click();
    await page.getByRole("button", { name: "Account: Owner" }).waitFor();
    await page.goto(`${server.url}/models/new/?from=${slug}`);
    await resultOf(page).getByText("Up to date").waitFor();
    const times: number[] = [];
    for (const [index, price] of PRICES.entries())
      times.push(await timeEdit(page, price - 1, price, figures[index]!));
    times.sort((a, b) => a - b);
    return Object.entries({ median: times[times.length >> 1]!, slowest: times.at(-1)! }).map(
      ([which, seconds]) => ({
        work: `From the last keystroke to a new result for the solar park, in Chromium: the ${which} of ${times.length} edits`,
        seconds,
        target: `Under ${MOST_SECONDS} s`,
        met: seconds < MOST_SECONDS,
        agreement: "each shows the value of a direct solve",
      }),
    );
  } finally {
    await browser.close();
    await server.dispose();
  }
}
