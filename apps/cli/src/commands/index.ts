import type { Command } from "commander";
import { calibrateCommand } from "./calibrate";
import { exportCommand } from "./export";
import { replayCommand } from "./replay";
import { runCommand } from "./run";
import { seekCommand } from "./seek";
import { serverCommands } from "./server-commands";

/** In the order of `hedgerow --help`. */
export const commands: (() => Command)[] = [
  ...serverCommands,
  runCommand,
  seekCommand,
  calibrateCommand,
  exportCommand,
  replayCommand,
];
