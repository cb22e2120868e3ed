// Runs a build tool with its telemetry off, on any platform's shell.
import { spawnSync } from "node:child_process";

const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", NEXT_TELEMETRY_DISABLED: "1" };
process.exitCode =
  spawnSync(process.argv.slice(2).join(" "), { env, shell: true, stdio: "inherit" }).status ?? 1;
