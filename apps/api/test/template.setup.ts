import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "../../..");

/** Making an embedded database takes seconds, so tests copy one that is kept until the migrations change. */
export default async function prepareTemplate(project) {
  const hash = createHash("sha256");
  for (const file of ["packages/db/migrations/meta/_journal.json", "packages/db/package.json"]) {
    hash.update(readFileSync(join(root, file)));
  }
  const cache = join(root, "node_modules/.cache/hedgerow");
  const template = join(cache, hash.digest("hex").slice(0, 16));
  if (!existsSync(template)) {
    mkdirSync(cache, { recursive: true });
    const draft = mkdtempSync(join(cache, "draft-"));
    const { openStorage } = await import("@hedgerow/db");
    await (await openStorage({ folder: draft })).close();
    if (existsSync(template)) rmSync(draft, { recursive: true });
    else renameSync(draft, template);
  }
  project.provide("embeddedTemplate", template);
}
