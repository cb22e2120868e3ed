import type { Command } from "commander";
import { adminCommand } from "./admin";
import { runCommand } from "./run";
import { seekCommand } from "./seek";
import { serveCommand } from "./serve";

/** In the order of `hedgerow --help`. */
export const commands: (() => Command)[] = [serveCommand, adminCommand, runCommand, seekCommand];
