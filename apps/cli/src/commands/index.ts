import type { Command } from "commander";
import { runCommand } from "./run";

/** In the order of `hedgerow --help`. */
export const commands: (() => Command)[] = [runCommand];
