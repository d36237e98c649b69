import { Command, Option } from "commander";
import { launch, type WebOptions } from "../launcher/launch";
import { addWebOptions } from "../launcher/web-options";

export const command = addWebOptions(new Command("start"))
  .description("run the database, the worker and the web app (the default)")
  .addOption(new Option("--dev", "reload when the source changes").hideHelp())
  .action((options: WebOptions) => launch({ web: options, worker: true }));
