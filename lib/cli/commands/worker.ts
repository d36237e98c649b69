import { Command } from "commander";
import { DATABASE_HELP } from "../environment";
import { launch } from "../launcher/launch";

export const command = new Command("worker")
  .description("run only the worker; any number can share one database")
  .addHelpText("after", DATABASE_HELP)
  .action(() => launch({ worker: true }));
