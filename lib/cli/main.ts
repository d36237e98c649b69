import { Command } from "commander";
import { findModules } from "@/lib/installation";
import { SOFTWARE_VERSION } from "@/lib/version";

async function main(args: string[]): Promise<void> {
  const program = new Command("tallymark")
    .description("Count the relevant documents in a collection from a few hundred reviews.")
    .version(SOFTWARE_VERSION, "-V, --version", "print the version")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see the usage.");

  // Loading only the command that was asked for keeps it quick to start.
  const commands = findModules<{ command: Command }>("commands");
  const wantsOverview = ["-h", "--help", "-V", "--version"].includes(args[0]);
  if (args.length === 0 || (args[0].startsWith("-") && !wantsOverview)) args.unshift("start");
  const wanted = commands.get(args[0]);
  for (const load of wanted ? [wanted] : commands.values()) {
    const { command } = await load();
    program.addCommand(
      command.configureHelp(program.configureHelp()).showHelpAfterError("Add --help to see the usage."),
    );
  }
  await program.parseAsync(args, { from: "user" });
}

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error && !process.env.TALLYMARK_DEBUG ? `error: ${error.message}` : error);
  process.exit(1);
});
