import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import GithubSlugger from "github-slugger";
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
    .flatMap(([, block]) => block!.replaceAll("\\\n", "").split("\n"))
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

/** A comment in a block of code starts like a heading, and code can look like a link. */
const withoutCode = (text: string): string => text.replace(/^ *```.*?^ *```/gms, "");

/** `target` is a path from the root, with or without a `#heading`. */
function exists(target: string): boolean {
  const [file, heading] = target.split("#");
  if (!existsSync(join(ROOT, file!))) return false;
  if (heading === undefined) return true;
  const slugger = new GithubSlugger();
  const headings = withoutCode(readFileSync(join(ROOT, file!), "utf8")).matchAll(/^#+ (.+)$/gm);
  return [...headings].some(([, words]) => slugger.slug(words!) === heading);
}

test("the manual's links lead to files and headings that exist", () => {
  const links = pages.flatMap(({ page, text }) =>
    [...withoutCode(text).matchAll(/\]\((?!https?:)([^)]+)/g)].map(([, to]) => ({
      page,
      target: to!.startsWith("#") ? page + to : join(dirname(page), to!),
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(({ target }) => !exists(target))).toEqual([]);
});

test("the app's links to the manual lead to pages and headings that exist", () => {
  const folder = join(ROOT, "apps/web/src");
  const source = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .join("\n");
  // A target is given straight to a link, or is kept elsewhere as "page#heading".
  const named = source.matchAll(/(?:<HelpLink\s+to=|helpHref\()"([^"]+)"|"([a-z][a-z/-]*#[a-z-]+)"/g);
  const targets = [
    ...[...named].map(([, direct, kept]) => direct ?? kept!),
    ...readdirSync(join(ROOT, "packages/solver/src/models"), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => `models/${name}#metrics`),
  ];
  expect(targets.length).toBeGreaterThan(25);
  expect(targets.filter((to) => !exists(`docs/${to.replace(/#|$/, ".md$&")}`))).toEqual([]);
});
