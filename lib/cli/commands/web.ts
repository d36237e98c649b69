import { Command } from "commander";
import { launch, type WebOptions } from "../launcher/launch";
import { addWebOptions } from "../launcher/web-options";

export const command = addWebOptions(new Command("web"))
  .description("run only the web app; any number can share one database")
  .action((options: WebOptions) => launch({ web: options }));
