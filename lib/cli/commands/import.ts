import path from "node:path";
import { Command } from "commander";
import { addIntakeFlags, type IntakeFlags, toIntakeOptions } from "@/lib/cli/intake-flags";
import { describeException } from "@/lib/cli/terminal-text";
import { withDatabase } from "@/lib/cli/with-database";
import { listFiles } from "@/lib/intake/list-files";
import { AppError } from "@/lib/server/errors/app-error";
import { streamExceptions } from "@/lib/server/imports/accounting";
import { findMatter } from "@/lib/server/imports/find-matter";
import type { ImportView } from "@/lib/server/imports/get-import";
import { importFiles } from "@/lib/server/imports/import-files";
import { formatInteger, formatQuantity } from "@/lib/text/format";

interface ImportFlags extends IntakeFlags {
  matter: string;
  create?: boolean;
  name?: string;
  json?: boolean;
}

/** One line that is written over and over, and only on a terminal. */
function showStatus(status: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${status}`);
}

async function report(view: ImportView, json = false): Promise<void> {
  for await (const { kind, externalId, ...exception } of streamExceptions(view.id)) {
    if (kind === "duplicate") continue;
    console.error(
      json
        ? JSON.stringify({ kind, externalId, ...exception })
        : describeException({ ...exception, type: kind, id: externalId }),
    );
  }
  const { itemsRead, loaded, duplicates, refused } = view;
  const tally = `${formatInteger(loaded)} loaded, ${formatQuantity(duplicates, "duplicate")}, ${formatInteger(refused)} refused`;
  console.log(json ? JSON.stringify(view) : `${formatQuantity(itemsRead, "item")} read: ${tally}.`);
}

async function runCommand(fileOrFolder: string, flags: ImportFlags): Promise<void> {
  const files = await listFiles(fileOrFolder);
  if (files.length === 0) throw new Error(`There are no files in ${path.resolve(fileOrFolder)}.`);
  const options = await toIntakeOptions(flags);
  await withDatabase(async () => {
    const stop = new AbortController();
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () =>
        stop.abort(new AppError("gone", "The command was stopped, so nothing was loaded. Run it again.")),
      );
    }
    showStatus("Hashing the files");
    const view = await importFiles({
      matterId: await findMatter({ idOrName: flags.matter, create: flags.create ?? false }),
      name: flags.name || path.basename(path.resolve(fileOrFolder)),
      files,
      options,
      signal: stop.signal,
      onWait: () => showStatus("Waiting for another import into this matter"),
      onProgress: ({ progress, itemsRead }) =>
        showStatus(`${Math.floor(100 * progress)}%, ${formatQuantity(itemsRead, "item")} read`),
    });
    showStatus("");
    await report(view, flags.json);
    if (view.loaded + view.duplicates === 0)
      throw new Error(`No document could be loaded from ${fileOrFolder}.`);
  }).finally(() => showStatus(""));
}

export const command = addIntakeFlags(
  new Command("import")
    .description("load a file or folder of this machine into a matter")
    .argument("<path>", "a load file, table, mail store, document, zip or folder")
    .requiredOption("--matter <matter>", "the matter's name or id")
    .option("--create", "create the matter if there is none of that name")
    .option("--name <name>", "what to call the import (default: the file's or folder's name)")
    .option("--json", "print the tally as JSON, and each exception as a line of JSON on stderr"),
).action(runCommand);
