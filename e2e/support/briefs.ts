import type { Page } from "@playwright/test";

interface Writing {
  title?: string;
  headline?: string;
  text?: string;
  /** What else to do or check while the brief is being written. */
  beforePublishing?: () => Promise<void>;
}

/** From the Comparison tab: waits for the runs, publishes the comparison, and returns the public link. */
export async function publishBrief(page: Page, writing: Writing = {}): Promise<string> {
  await page.getByRole("button", { name: "Publish as a brief" }).click({ timeout: 120_000 });
  const words = { Title: writing.title, Headline: writing.headline, "Your text": writing.text };
  for (const [name, value] of Object.entries(words))
    if (value !== undefined) await page.getByRole("textbox", { name, exact: true }).fill(value);
  await writing.beforePublishing?.();
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  const link = await page.getByLabel("Link to the brief").inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  return link;
}
