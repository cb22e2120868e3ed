import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { ENTRY, ROOT } from "./support/server";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((file) => `docs/${file}`),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(join(ROOT, page), "utf8") }));

/** The lines that call the command and end by themselves. Those that need PostgreSQL belong to the fault tests. */
function commandsIn(text: string): string[] {
  return [...text.matchAll(/```sh\n(.*?)```/gs)]
    .filter(([block]) => !block.includes("DATABASE_URL"))
    .flatMap(([, block]) => block!.split("\n"))
    .filter((line) => /^(\w+=\S+ )*(npx )?hedgerow (?!serve|worker)/.test(line));
}

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's needs from this pattern.
test("the manual's commands work as they are written", ({}, { outputDir: cwd }) => {
  mkdirSync(cwd, { recursive: true });
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  const prices = [50, 54, 57, 55, 51, 47, 45, 48, 52, 56, 54, 50].map(
    (price, year) => `${2010 + year},${price}`,
  );
  writeFileSync(join(cwd, "prices.csv"), ["Year,Price", ...prices].join("\n"));

  writeFileSync(join(cwd, "build.yaml"), /```yaml\n(.*?)```/s.exec(pages[0]!.text)![1]!);

  // Accounts first, so that there is something to back up.
  const commands = pages
    .flatMap(({ text }) => commandsIn(text))
    .sort((a, b) => Number(b.includes(" admin ")) - Number(a.includes(" admin ")));
  expect(commands.length).toBeGreaterThan(10);
  const env = { ...process.env, DATABASE_URL: "", HEDGEROW_DATA_DIR: "data" };
  for (const command of commands) {
    const line = command.replace(/(npx )?hedgerow /, `"${process.execPath}" "${ENTRY}" `);
    expect(() => execSync(line, { cwd, env, stdio: "pipe" }), command).not.toThrow();
  }
});

test("the manual's links lead somewhere", () => {
  const broken = pages.flatMap(({ page, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target!)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
