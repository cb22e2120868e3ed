import type { Locator, Page } from "@playwright/test";

export const editorOf = (page: Page): Locator => page.getByRole("textbox", { name: "The model's text" });
export const resultOf = (page: Page): Locator => page.getByRole("region", { name: "Result at the defaults" });

/** Selects the first place where a text stands, through the editor's own search. */
export async function select(page: Page, text: string): Promise<void> {
  await editorOf(page).press("ControlOrMeta+Home");
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.insertText(text);
  // The search reads its box when a key goes up.
  for (const key of ["End", "Enter", "Escape"]) await page.keyboard.press(key);
}

export async function replace(page: Page, old: string, text: string): Promise<void> {
  await select(page, old);
  await page.keyboard.insertText(text);
}
