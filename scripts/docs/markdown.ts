import { readFileSync, writeFileSync } from "node:fs";

export function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function withBlock(page: string, name: string, content: string): string {
  const block = new RegExp(`<!-- ${name} -->[^]*?<!-- /${name} -->`);
  if (!block.test(page)) throw new Error(`The page has no block "${name}".`);
  return page.replace(block, () => `<!-- ${name} -->\n${content}\n<!-- /${name} -->`);
}

export function writeBlock(path: string, name: string, content: string): void {
  writeFileSync(path, withBlock(readFileSync(path, "utf8"), name, content));
}
