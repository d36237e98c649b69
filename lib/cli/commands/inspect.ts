import { once } from "node:events";
import { Command } from "commander";
import { addIntakeFlags, type IntakeFlags, toIntakeOptions } from "@/lib/cli/intake-flags";
import { describeException, plain } from "@/lib/cli/terminal-text";
import { listFiles } from "@/lib/intake/list-files";
import { previewUpload } from "@/lib/intake/preview-upload";
import { readUpload } from "@/lib/intake/read-upload";
import { countOf, shorten } from "@/lib/intake/strings";
import type { IntakeDocument } from "@/lib/intake/types";

interface InspectFlags extends IntakeFlags {
  json?: boolean;
  preview?: boolean;
}

function describeDocument({ id, subject, text, flag }: IntakeDocument): string {
  const gist = text ? [subject, text.slice(0, 500)].filter(Boolean).join(": ") : `(${flag?.code})`;
  return `${plain(id)}\t${shorten(plain(gist), 100)}`;
}

async function print(stream: NodeJS.WriteStream, line: string): Promise<void> {
  if (!stream.write(`${line}\n`)) await once(stream, "drain");
}

async function inspect(path: string, flags: InspectFlags): Promise<void> {
  const files = await listFiles(path);
  const options = await toIntakeOptions(flags);
  if (flags.preview)
    return print(process.stdout, JSON.stringify(await previewUpload(files, options), null, 2));

  const tally = { document: 0, refusal: 0, warning: 0, notice: 0 };
  for await (const item of readUpload(files, options)) {
    tally[item.type]++;
    if (item.type !== "document")
      await print(process.stderr, flags.json ? JSON.stringify(item) : describeException(item));
    else
      await print(
        process.stdout,
        flags.json ? JSON.stringify(item.document) : describeDocument(item.document),
      );
  }
  if (tally.document === 0) throw new Error(`No document could be read from ${path}.`);
  if (flags.json) return;
  const read = countOf(tally.document + tally.refusal, "item");
  await print(
    process.stderr,
    `${read} read: ${countOf(tally.document, "document")}, ${tally.refusal} refused, ${countOf(tally.warning, "warning")}.`,
  );
}

export const command = addIntakeFlags(
  new Command("inspect")
    .description("Show the documents in a file or folder, without a database")
    .argument("<path>", "a load file, table, mail store, document, zip or folder")
    .option("--json", "print a line of JSON for each document, and for each exception on stderr")
    .option("--preview", "print only the detected formats, columns and questions, as JSON"),
).action(async (path: string, flags: InspectFlags) => {
  // A reader such as `head` may leave early, which is no failure.
  process.stdout.on("error", () => {});
  await inspect(path, flags).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
});
