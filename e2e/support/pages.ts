import type { Locator, Page } from "@playwright/test";

/** A parameter's box in the form, by its label. */
export function field(page: Page, label: string): Locator {
  return page.getByRole("textbox", { name: label, exact: true });
}

/** A design's row in a scenario's overview. */
export function designRow(page: Page, name: string): Locator {
  return page
    .getByRole("table", { name: "Designs" })
    .getByRole("row")
    .filter({ has: page.getByRole("link", { name, exact: true }) });
}

/** The number that the overview shows for a design, under the heading that begins with `metric`. */
export async function shownFigure(page: Page, design: string, metric: string): Promise<number> {
  const headings = await page.getByRole("table", { name: "Designs" }).locator("thead th").allTextContents();
  const column = headings.findIndex((heading) => heading.startsWith(metric));
  const text = await designRow(page, design).locator("th, td").nth(column).innerText();
  return Number.parseFloat(text.replaceAll(",", ""));
}

export function openTab(page: Page, name: string): Promise<void> {
  return page.getByRole("navigation", { name: "Scenario" }).getByRole("link", { name }).click();
}
