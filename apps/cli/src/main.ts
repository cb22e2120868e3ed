import { InputError, LimitError } from "@hedgerow/parameters";
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { commandsFor } from "./commands";
import { describeError } from "./output/errors";

const BAD_INPUT = 2;

function throwInsteadOfExiting(command: Command): Command {
  command.commands.forEach(throwInsteadOfExiting);
  return command.exitOverride();
}

const program = new Command("hedgerow")
  .description("Test subsidy designs against investors who can wait.")
  .version(version);
for (const command of await commandsFor(process.argv[2])) program.addCommand(command);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await throwInsteadOfExiting(program).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    console.error(describeError(error));
    process.exitCode = error instanceof InputError || error instanceof LimitError ? BAD_INPUT : 1;
  }
}
