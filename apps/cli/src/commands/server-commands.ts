import type { Command } from "commander";
import { adminCommand } from "./admin";
import { backupCommand } from "./backup";
import { restoreCommand } from "./restore";
import { serveCommand } from "./serve";
import { workerCommand } from "./worker";

/** The commands that open the database. */
export const serverCommands: (() => Command)[] = [
  serveCommand,
  workerCommand,
  adminCommand,
  backupCommand,
  restoreCommand,
];
