import { writeFile } from "node:fs/promises";
import { templates } from "@hedgerow/language/templates";
import { InputError } from "@hedgerow/parameters";
import { Command } from "commander";
import { columns } from "../output/text";

const CAUSES: Record<string, string> = {
  EEXIST: "it exists already, and is left as it is. Name another file with --out",
  ENOENT: "its folder does not exist",
  EACCES: "permission is denied",
};

const listing = (): string => columns(templates.map(({ slug, question }) => [`  ${slug}`, question]));

async function init(slug: string, options: { out?: string; list?: boolean }): Promise<void> {
  if (options.list) return console.log(listing());
  const template = templates.find((candidate) => candidate.slug === slug.toLowerCase());
  if (!template) throw InputError.at("", `There is no template "${slug}". The templates are:\n${listing()}`);
  const { out = `${template.slug}.yaml` } = options;
  if (out === "-") return void process.stdout.write(template.text);
  await writeFile(out, template.text, { flag: "wx" }).catch(
    ({ code = "", message }: NodeJS.ErrnoException) => {
      throw InputError.at("", `Cannot write ${out}: ${CAUSES[code] ?? message}.`);
    },
  );
  console.log(`Wrote ${out}. Edit it, then try: hedgerow compare ${out}`);
}

export function initCommand(): Command {
  return new Command("init")
    .description("write a commented model's text to start from; it never overwrites a file")
    .argument("[template]", templates.map(({ slug }) => slug).join(", "), "smallest")
    .option("--out <path>", "where to write it; - for standard output (default: TEMPLATE.yaml)")
    .option("--list", "list the templates, each with its question")
    .action(init);
}
