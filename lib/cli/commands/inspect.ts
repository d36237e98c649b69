import { once } from "node:events";
import { Command } from "commander";
import { addIntakeFlags, type IntakeFlags, toIntakeOptions } from "@/lib/cli/intake-flags";
import { describeException, plain } from "@/lib/cli/terminal-text";
import { listFiles } from "@/lib/intake/list-files";
import { previewUpload } from "@/lib/intake/preview-upload";
import { warning } from "@/lib/intake/problems";
import { readUpload } from "@/lib/intake/read-upload";
import { countOf, shorten } from "@/lib/intake/strings";
import type { IntakeDocument, IntakeItem } from "@/lib/intake/types";
import { findLanguages } from "@/lib/ocr/languages";
import type { RecognitionNote } from "@/lib/ocr/note";
import { recogniseDocument } from "@/lib/ocr/recognise-document";
import { Recogniser } from "@/lib/ocr/recogniser";

interface InspectFlags extends IntakeFlags {
  json?: boolean;
  preview?: boolean;
  ocr?: boolean;
}

type Inspected = IntakeDocument & { recognition?: RecognitionNote };

function describeDocument({ id, subject, text, flag, recognition }: Inspected): string {
  const gist = text ? [subject, text.slice(0, 500)].filter(Boolean).join(": ") : `(${flag?.code})`;
  const mark = recognition ? `[OCR, ${recognition.confidence}% confidence] ` : "";
  return `${plain(id)}\t${mark}${shorten(plain(gist), 100)}`;
}

/** Each document with the text that the worker would give it, followed by the pages that could not be read. */
async function* withScansRead(items: AsyncIterable<IntakeItem>): AsyncGenerator<IntakeItem> {
  const recogniser = new Recogniser(findLanguages());
  try {
    await recogniser.checkLanguages();
    for await (const item of items) {
      if (item.type !== "document") {
        yield item;
        continue;
      }
      const { revised, problems } = await recogniseDocument(recogniser, item.document);
      const document: Inspected = {
        ...item.document,
        ...(revised && { text: revised.text, recognition: revised.note }),
      };
      yield { ...item, document };
      for (const { page, code, reason } of problems) {
        const what = page > 0 ? `page ${page}` : "it";
        yield warning(
          { ...document.source, id: document.id },
          { code, reason: `OCR could not read ${what}. ${reason}` },
        );
      }
    }
  } finally {
    recogniser.close();
  }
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
  const items = readUpload(files, options);
  for await (const item of flags.ocr ? withScansRead(items) : items) {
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
    .option("--ocr", "also recognise the text of pictures and scanned pages, which takes seconds a page")
    .option("--preview", "print only the detected formats, columns and questions, as JSON"),
).action(async (path: string, flags: InspectFlags) => {
  // A reader such as `head` may leave early, which is no failure.
  process.stdout.on("error", () => {});
  await inspect(path, flags).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
});
