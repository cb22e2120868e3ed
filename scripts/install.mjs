// Installs from the lockfile unless that has been done, so that a fresh clone needs one command.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const stamp = new URL("node_modules/.installed-lockfile", root);
const lockfile = createHash("sha256")
  .update(readFileSync(new URL("package-lock.json", root)))
  .digest("hex");

// `npm install` calls this with --done, through `prepare`.
const isCurrent =
  process.argv.includes("--done") || (existsSync(stamp) && readFileSync(stamp, "utf8") === lockfile);
if (!isCurrent) {
  console.error("Installing dependencies…");
  execSync("npm ci --include=dev --ignore-scripts", { cwd: root, stdio: "inherit" });
}
writeFileSync(stamp, lockfile);
