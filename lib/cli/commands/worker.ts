import { Command } from "commander";
import { launch } from "../launcher/launch";
import { DATABASE_HELP } from "../launcher/web-options";

export const command = new Command("worker")
  .description("run only the worker; any number can share one database")
  .addHelpText("after", DATABASE_HELP)
  .action(() => launch({ worker: true }));
