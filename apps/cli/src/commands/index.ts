import type { Command } from "commander";
import { certain } from "../certain";

/** In the order of `hedgerow --help`. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import("./serve")).serveCommand(),
  worker: async () => (await import("./worker")).workerCommand(),
  admin: async () => (await import("./admin")).adminCommand(),
  backup: async () => (await import("./backup")).backupCommand(),
  restore: async () => (await import("./restore")).restoreCommand(),
  init: async () => (await import("./init")).initCommand(),
  check: async () => (await import("./check")).checkCommand(),
  run: async () => (await import("./run")).runCommand(),
  compare: async () => (await import("./compare")).compareCommand(),
  sweep: async () => (await import("./sweep")).sweepCommand(),
  sensitivity: async () => (await import("./sensitivity")).sensitivityCommand(),
  seek: async () => (await import("./seek")).seekCommand(),
  frontier: async () => (await import("./frontier")).frontierCommand(),
  robustness: async () => (await import("./robustness")).robustnessCommand(),
  supply: async () => (await import("./supply")).supplyCommand(),
  calibrate: async () => (await import("./calibrate")).calibrateCommand(),
  export: async () => (await import("./export")).exportCommand(),
  replay: async () => (await import("./replay")).replayCommand(),
};

/** Loads only the command that is named. Help, and a suggestion for a misspelt name, need them all. */
export function commandsFor(name = ""): Promise<Command[]> {
  if (name === "--version" || name === "-V") return Promise.resolve([]);
  const wanted = Object.hasOwn(COMMANDS, name) ? [certain(COMMANDS[name])] : Object.values(COMMANDS);
  return Promise.all(wanted.map((load) => load()));
}
