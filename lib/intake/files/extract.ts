import { decodeBytes } from "../bytes/encoding";
import { readAll, readHead, type Source } from "../bytes/source";
import { InputError, type Problem, RIGHTS_PROTECTED, toProblem, unsupported } from "../problems";
import type { Reading } from "../reading";
import { cleanText, extensionOf, isBlank } from "../strings";
import { checkAmount } from "./check-text";
import { detectFormat, type Format, HEAD_BYTES } from "./formats";
import { type FileToParse, type Parsed, parsedFile } from "./parsed";

function checkReadable(name: string, format: Format): void {
  const extension = extensionOf(name);
  if (format === "image") {
    throw new InputError("image_only", "It is a picture, which has no text until OCR has read it.");
  }
  if (format === "misnamed") {
    throw new InputError("damaged", `It is named .${extension}, but is not such a file. Ask for a new copy.`);
  }
  if (format === "protected") throw new InputError(RIGHTS_PROTECTED.code, RIGHTS_PROTECTED.reason);
  if (["unknown", "zip", "tar", "gzip", "pst", "mbox"].includes(format)) {
    const isArchive = /^(7z|rar|tar|t?gz|t?bz2?|t?xz|zst|cab|iso|dmg)$/.test(extension);
    const isMailStore = /^(olm|nsf|dbx|edb)$/.test(extension);
    const mend = isMailStore
      ? "Export its mail as PST or MBOX"
      : isArchive
        ? "Unpack it and upload what it holds"
        : undefined;
    throw unsupported(extension ? `.${extension} files` : undefined, mend);
  }
}

/** A message, or a document with files inside, is large for reasons of its own. */
function withAmountChecked(parsed: Parsed, source: Source): Parsed {
  const characters = parsed.text.trim().length;
  if (parsed.isMessage || parsed.isChat || parsed.flag || characters === 0 || parsed.attachments.length > 0)
    return parsed;
  return {
    ...parsed,
    warnings: [...parsed.warnings, ...checkAmount(characters, source.size, extensionOf(source.name))],
  };
}

/** Never throws for the file's own faults: they come back as its flag. */
export async function parseSource(
  source: Source,
  format: Format,
  { sandbox }: Reading,
  hints: Pick<FileToParse, "charset" | "detached"> = {},
): Promise<Parsed> {
  try {
    if (source.size === 0) throw new InputError("empty_file", "The file is empty. Ask for a new copy.");
    checkReadable(source.name, format);
    const bytes = await readAll(source);
    return format === "text"
      ? parsedFile(decodeBytes(bytes, hints.charset))
      : withAmountChecked(await sandbox.run("parseFile", { format, bytes, ...hints }), source);
  } catch (error) {
    return parsedFile("", { flag: toProblem(error), isMessage: format === "eml" });
  }
}

export interface NativeText {
  text: string;
  flag: Problem | null;
  warnings?: Problem[];
  attachments?: number;
}

/** The text of a load file's native. Its attachments are not taken: they have rows of their own. */
export async function extractText(source: Source, reading: Reading): Promise<NativeText> {
  try {
    const format = detectFormat(source.name, await readHead(source, HEAD_BYTES));
    const { text, flag, warnings, attachments } = await parseSource(source, format, reading);
    return { text: isBlank(text) ? "" : cleanText(text), flag, warnings, attachments: attachments.length };
  } catch (error) {
    return { text: "", flag: toProblem(error) };
  }
}
