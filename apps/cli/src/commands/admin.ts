import type { Core } from "@hedgerow/core";
import { Command, Option } from "commander";
import { parseCount } from "../input/options";

type Admin = typeof import("@hedgerow/core/admin");

/** Loads the server's code only when one of these commands runs. */
async function administer<Value>(task: (admin: Admin, core: Core) => Promise<Value>): Promise<Value> {
  const [admin, { withCore }] = await Promise.all([
    import("@hedgerow/core/admin"),
    import("../server/with-core"),
  ]);
  return withCore((core) => task(admin, core));
}

export function adminCommand(): Command {
  const command = new Command("admin").description(
    "manage accounts; on the embedded database, stop the server first",
  );

  command
    .command("create-user")
    .description("make a user, who owns the team if it is new")
    .requiredOption("--email <email>", "the address to sign in with")
    .requiredOption("--password <password>", "8 to 128 characters")
    .requiredOption("--team <name>", "the team to make or join")
    .option("--name <name>", "the name that others see")
    .addOption(
      new Option("--role <role>", "in a team that exists")
        .choices(["owner", "editor", "viewer"])
        .default("editor"),
    )
    .action(async (options) => {
      const role = await administer((admin, core) => admin.createUser(core, options));
      console.log(`Made ${options.email}, ${role} in “${options.team}”.`);
    });

  command
    .command("create-token")
    .description("print a new API token, and nothing else")
    .requiredOption("--email <email>", "the user that it acts as")
    .option("--name <name>", "what it is for", "Command line")
    .option("--read-only", "refuse every mutation")
    .option("--team <name>", "let it work in this team only, given by its name or id")
    .option("--days <days>", "let it expire", parseCount)
    .action(async ({ days, ...options }) => {
      const expiresAt = days && new Date(Date.now() + days * 86_400_000);
      console.log(await administer((admin, core) => admin.createToken(core, { ...options, expiresAt })));
    });

  command
    .command("reset-password")
    .description("set a user's password, and sign them out everywhere")
    .requiredOption("--email <email>", "the user")
    .requiredOption("--password <password>", "8 to 128 characters")
    .action(async (options) => {
      await administer((admin, core) => admin.resetPassword(core, options));
      console.log(`The password of ${options.email} is changed.`);
    });

  return command;
}
