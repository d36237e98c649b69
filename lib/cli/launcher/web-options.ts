import { type Command, Option } from "commander";
import { DATABASE_HELP, DEFAULT_HOST, DEFAULT_PORT } from "../environment";

export function addWebOptions(command: Command): Command {
  const port = new Option("--port <number>", `the port to listen on, ${DEFAULT_PORT} unless given`);
  const host = new Option("--host <address>", `the address to listen on, ${DEFAULT_HOST} unless given`);
  return command
    .addOption(port.env("PORT"))
    .addOption(host.env("TALLYMARK_HOST"))
    .addHelpText(
      "after",
      `${DATABASE_HELP}\n  TALLYMARK_URL       the address that people open, if behind a proxy`,
    );
}
