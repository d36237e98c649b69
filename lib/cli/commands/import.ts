import path from "node:path";
import { Command } from "commander";
import { addIntakeFlags, type IntakeFlags, toIntakeOptions } from "@/lib/cli/intake-flags";
import { describeException, plain } from "@/lib/cli/terminal-text";
import { withDatabase } from "@/lib/cli/with-database";
import { listFiles } from "@/lib/intake/list-files";
import { LISTED, type OverlayAccount, overlayOptionsSchema } from "@/lib/intake/overlay/types";
import type { IntakeOptions } from "@/lib/intake/types";
import { AppError } from "@/lib/server/errors/app-error";
import { parseInput } from "@/lib/server/http/read-input";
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
  overlay?: boolean;
  field?: string;
  value?: string;
  eraseWithBlanks?: boolean;
}

/** One line that is written over and over, and only on a terminal. */
function showStatus(status: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${status}`);
}

async function report(view: ImportView, json = false): Promise<void> {
  for await (const { kind, externalId, ...exception } of streamExceptions(view.id)) {
    if (kind === "duplicate" && !view.overlay) continue;
    console.error(
      json
        ? JSON.stringify({ kind, externalId, ...exception })
        : describeException({ ...exception, type: kind, id: externalId }),
    );
  }
  console.log(
    json ? JSON.stringify(view) : view.overlay ? describeOverlay(view.overlay) : describeTally(view),
  );
}

function describeTally({ itemsRead, loaded, duplicates, refused }: ImportView): string {
  const tally = `${formatInteger(loaded)} loaded, ${formatQuantity(duplicates, "duplicate")}, ${formatInteger(refused)} refused`;
  return `${formatQuantity(itemsRead, "item")} read: ${tally}.`;
}

function describeOverlay({ rows, fields, ...outcomes }: OverlayAccount): string {
  const list = (tally: Record<string, number>): string =>
    Object.entries(tally)
      .map(([word, count]) => `${formatInteger(count)} ${word}`)
      .join(", ");
  const lines = fields.map(({ name, ...tally }) => `\n${plain(name)}: ${list(tally)}.`);
  return `${formatQuantity(rows, "row")} read: ${list(outcomes)}.${lines.join("")}`;
}

/** Any of an overlay's flags makes it one. */
function withOverlay(
  options: IntakeOptions,
  { overlay, field, value, eraseWithBlanks }: ImportFlags,
): IntakeOptions {
  const given = Object.entries({ field, value, eraseWithBlanks }).filter(([, each]) => each !== undefined);
  if (overlay === false && given.length > 0)
    throw new Error(
      "--field, --value and --erase-with-blanks are for overlays. Leave them out, or leave out --no-overlay.",
    );
  if (overlay === false) return { ...options, overlay };
  if (!overlay && given.length === 0) return options;
  return {
    ...options,
    overlay: parseInput(overlayOptionsSchema, { ...(options.overlay || {}), ...Object.fromEntries(given) }),
  };
}

async function runCommand(fileOrFolder: string, flags: ImportFlags): Promise<void> {
  const files = await listFiles(fileOrFolder);
  if (files.length === 0) throw new Error(`There are no files in ${path.resolve(fileOrFolder)}.`);
  const options = withOverlay(await toIntakeOptions(flags), flags);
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
    if (view.overlay?.matched === 0)
      throw new Error(`No row of ${fileOrFolder} could be applied to a document.`);
    if (!view.overlay && view.loaded + view.duplicates === 0)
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
    .option(
      "--overlay",
      "set fields of documents already loaded, from a table keyed on their ids or a list of ids",
    )
    .option("--no-overlay", "load documents, although the file looks like an overlay")
    .option("--field <name>", "the field that a list of ids sets (default: the file's name)")
    .option("--value <text>", `what a list of ids sets its field to (default: "${LISTED}")`)
    .option("--erase-with-blanks", "let an overlay's empty cell erase the field's value")
    .option("--json", "print the tally as JSON, and each exception as a line of JSON on stderr"),
).action(runCommand);
