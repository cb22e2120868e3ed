// Runs while the app is built. The pages that it gives need neither the files nor a network.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import GithubSlugger from "github-slugger";
import { helpHref } from "@/kit/ui/help-link";

export interface Page {
  /** Its path under `docs/`, without the ending. */
  name: string;
  title: string;
  /** Markdown. */
  text: string;
}

export interface Section {
  href: string;
  page: string;
  heading: string;
  level: number;
  /** Without its marks. */
  text: string;
}

const ROOT = join(/* turbopackIgnore: true */ process.cwd(), "../..");
const read = (file: string): string => readFileSync(join(ROOT, file), "utf8").replaceAll("\r\n", "\n");

export function pageNames(): string[] {
  const files = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
  return files.filter((file) => file.endsWith(".md")).map((file) => file.replaceAll("\\", "/").slice(0, -3));
}

export function readPage(name: string): Page {
  const text = read(`docs/${name}.md`);
  return { name, title: /^# (.+)/.exec(text)?.[1] ?? name, text };
}

/** The README's tables of pages and models, so that the manual has one list of contents. */
export function readContents(): string {
  const parts = read("README.md").split(/^(?=## )/m);
  const tableOf = (heading: string): string => {
    const rows = parts.find((part) => part.startsWith(`## ${heading}\n`))?.match(/^\|.*$/gm);
    if (!rows) throw new Error(`The README has no table under “${heading}”.`);
    return rows.join("\n").replaceAll("](docs/", "](");
  };
  return `# The manual\n\n${tableOf("The manual")}\n\n## The built-in models\n\n${tableOf("The models")}`;
}

/** Where a link on a page leads in the app. A file of the repository that is no page leads nowhere. */
export function addressOf(link: string, onPage: string): string | undefined {
  if (/^(https?:|#)/.test(link)) return link;
  const target = posix.join(posix.dirname(onPage), link);
  return /^(?!\.\.).+\.md(#|$)/.test(target) ? helpHref(target.replace(/\.md(?=#|$)/, "")) : undefined;
}

function withoutMarks(markdown: string): string {
  return markdown
    .replace(/<!--.*?-->|^```\w*$|^[|:\- ]+$/gm, "")
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/[`*]/g, "")
    .replace(/[|\s]+/g, " ")
    .trim();
}

export function sectionsOf({ name, title, text }: Page): Section[] {
  const slugger = new GithubSlugger();
  // A comment in a block of code starts like a heading.
  const headings = [...text.matchAll(/^```[\s\S]*?^```|^(#+) (.+)$/gm)].filter(([, marks]) => marks);
  return headings.map(({ 0: line, 1: marks = "", 2: words = "", index }, at) => {
    const heading = withoutMarks(words);
    return {
      href: helpHref(`${name}#${slugger.slug(heading)}`),
      page: title,
      heading,
      level: marks.length,
      text: withoutMarks(text.slice(index + line.length, headings[at + 1]?.index)),
    };
  });
}
