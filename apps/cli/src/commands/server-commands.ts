import type { Command } from "commander";
import { adminCommand } from "./admin";
import { serveCommand } from "./serve";

/** The commands that open the database. */
export const serverCommands: (() => Command)[] = [serveCommand, adminCommand];
