import type { Command } from "commander";
import { runCommand } from "./run";
import { seekCommand } from "./seek";
import { serverCommands } from "./server-commands";

/** In the order of `hedgerow --help`. */
export const commands: (() => Command)[] = [...serverCommands, runCommand, seekCommand];
