import { type Command, Option } from "commander";
import { DEFAULT_HOST, DEFAULT_PORT } from "../environment";

export const DATABASE_HELP = `
Environment:
  TALLYMARK_DATA_DIR  the folder of the embedded database (default: .tallymark)
  DATABASE_URL        use this PostgreSQL (15 or later) instead of the embedded one`;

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
