import { decodeBytes } from "../bytes/encoding";
import { readAll, readHead, type Source } from "../bytes/source";
import { InputError, type Problem, toProblem, unsupported } from "../problems";
import type { Reading } from "../reading";
import { cleanText, extensionOf, isBlank } from "../strings";
import { detectFormat, type Format, HEAD_BYTES } from "./formats";
import { type Parsed, parsedFile } from "./parsed";

function checkReadable(name: string, format: Format): void {
  const extension = extensionOf(name);
  if (format === "image") {
    throw new InputError(
      "image_only",
      "It is an image, which holds no text. Review the native file, or run OCR on it.",
    );
  }
  if (format === "misnamed") {
    throw new InputError("damaged", `It is named .${extension}, but is not such a file. Ask for a new copy.`);
  }
  if (format === "unknown" || format === "zip" || format === "pst" || format === "mbox") {
    const mend = /^(7z|rar|tar|t?gz|nsf|olm)$/.test(extension)
      ? "Unpack it and upload what it holds"
      : undefined;
    throw unsupported(extension ? `.${extension} files` : undefined, mend);
  }
}

/** Never throws for the file's own faults: they come back as its flag. */
export async function parseSource(source: Source, format: Format, { sandbox }: Reading): Promise<Parsed> {
  try {
    if (source.size === 0) throw new InputError("empty_file", "The file is empty. Ask for a new copy.");
    checkReadable(source.name, format);
    const bytes = await readAll(source);
    return format === "text"
      ? parsedFile(decodeBytes(bytes))
      : await sandbox.run("parseFile", { format, bytes });
  } catch (error) {
    return parsedFile("", { flag: toProblem(error), isMessage: format === "eml" });
  }
}

/** The text of a load file's native. Its attachments are not taken: they have rows of their own. */
export async function extractText(
  source: Source,
  reading: Reading,
): Promise<{ text: string; flag: Problem | null }> {
  try {
    const format = detectFormat(source.name, await readHead(source, HEAD_BYTES));
    const { text, flag } = await parseSource(source, format, reading);
    return { text: isBlank(text) ? "" : cleanText(text), flag };
  } catch (error) {
    return { text: "", flag: toProblem(error) };
  }
}
