import { checkNesting, type ExpansionBudget } from "../bytes/expansion";
import { memorySource, readHead, type Source } from "../bytes/source";
import { ARCHIVE_FORMATS, type ArchiveFormat, unpack } from "../bytes/unpack";
import { isSystemFile } from "../catalog";
import { holdsSeveralMessages } from "../mail/mbox";
import { InputError, notice, refusal, toProblem } from "../problems";
import { type Reading, uniqueId } from "../reading";
import { baseName, byName, cleanLine } from "../strings";
import type { IntakeItem } from "../types";
import { parseSource } from "./extract";
import { detectFormat, type Format, HEAD_BYTES } from "./formats";
import { type FileToParse, type Parsed, parsedFile } from "./parsed";
import { readMailbox } from "./read-mailbox";
import { EMPTY_MAILBOX, readStore } from "./read-store";
import { type Origin, toDocument } from "./to-document";

type Items = AsyncGenerator<IntakeItem>;
type Hints = Pick<FileToParse, "charset" | "detached"> & { isMessage?: boolean };

async function formatOf(source: Source): Promise<Format> {
  const head = await readHead(source, HEAD_BYTES);
  const format = detectFormat(source.name, head);
  const mayBeMailbox = format === "eml" && head.toString("latin1", 0, 5) === "From ";
  return mayBeMailbox && (await holdsSeveralMessages(source)) ? "mbox" : format;
}

/** Reads one file of an upload that is not a table, and everything inside it. */
export class FileReader {
  constructor(
    private readonly reading: Reading,
    private readonly budget: ExpansionBudget,
    /** Told what share of a mail store has been read. */
    private readonly onShare: (share: number) => void,
  ) {}

  async *read(source: Source, origin: Origin, depth = 0, hints: Hints = {}): Items {
    let format: Format;
    try {
      checkNesting(depth);
      format = await formatOf(source);
      if (format === "text" && hints.isMessage) format = "eml";
    } catch (error) {
      return yield* this.emit(parsedFile("", { flag: toProblem(error) }), source, origin, depth);
    }
    const archive = ARCHIVE_FORMATS.find((known) => known === format);
    if (!archive && format !== "mbox" && format !== "pst") {
      if (format === "misnamed" && !origin.parent && /\.[po]st$/i.test(source.name)) {
        const reason =
          "It is not an Outlook store, or its start is damaged. Repair it with Outlook's scanpst, or export it again.";
        return yield refusal(origin, { code: "damaged", reason });
      }
      return yield* this.emit(await parseSource(source, format, this.reading, hints), source, origin, depth);
    }
    try {
      if (archive) yield* this.readArchive(source, archive, origin, depth + 1);
      else if (format === "mbox") yield* this.readMailbox(source, origin, depth);
      else yield* this.readStore(source, origin, depth);
    } catch (error) {
      const flag = toProblem(error);
      // An attachment is known to be one item. An uploaded container stands for any number of them.
      if (origin.parent || flag.code === "unsupported_format")
        yield* this.emit(parsedFile("", { flag }), source, origin, depth);
      else yield refusal(origin, flag);
    }
  }

  private async *emit(own: Parsed, native: Source | null, found: Origin, depth: number): Items {
    const { reading } = this;
    const [parsed, origin] = found.parent ? [own, found] : reading.manifests.complete(own, found);
    const items = await toDocument(parsed, native, { ...origin, id: uniqueId(origin.id, reading) });
    yield* items;
    reading.passedOver.inlineImages += parsed.inlineImages;
    if (parsed.isChat) reading.chatUnits.add("chat_by_file");
    if (reading.topLevelOnly) reading.passedOver.familyMembers += parsed.attachments.length;
    else yield* this.readAttachments(parsed, { ...origin, parent: items[0].document }, depth + 1);
  }

  private async *readAttachments({ attachments }: Parsed, shared: Origin, depth: number): Items {
    for (const [index, { name, content, ...hints }] of attachments.entries()) {
      const fileName = cleanLine(name.replace(/[\\/]/g, "_")) ?? `Attachment ${index + 1}`;
      const origin = { ...shared, id: `${shared.parent?.id}/${fileName}`, fileName };
      if ("bytes" in content) yield* this.read(memorySource(origin.id, content.bytes), origin, depth, hints);
      else {
        const parsed = "message" in content ? content.message : parsedFile("", { flag: content.problem });
        yield* this.emit(parsed, null, origin, depth);
      }
    }
  }

  private async *readArchive(source: Source, format: ArchiveFormat, origin: Origin, depth: number): Items {
    const { sources, missing } = await unpack(source, format, this.budget, this.reading.scratch);
    const entries = sources.filter(({ name }) => !isSystemFile(name));
    if (entries.length + missing.length === 0)
      throw new InputError("empty_file", "The archive holds no files.");
    // The zip itself is then the only native that anyone with the password could open.
    if (origin.parent && entries[0]) await readHead(entries[0], 1);
    for (const problem of missing) yield refusal(origin, problem);
    for (const entry of entries.sort(byName)) {
      yield* this.read(entry, { ...origin, id: entry.name, fileName: baseName(entry.name) }, depth);
    }
  }

  private async *readMailbox(source: Source, origin: Origin, depth: number): Items {
    let number = 0;
    for await (const { line, postmark, bytes, problem, parsed } of readMailbox(source, this.reading)) {
      const own = {
        ...origin,
        id: `${origin.id}#${++number}`,
        fileName: null,
        line: origin.line ?? line,
        postmark,
      };
      if (problem) yield* this.emit({ ...parsed, attachments: [], flag: problem }, null, own, depth);
      else yield* this.emit(parsed, memorySource(`${source.name}-${number}.eml`, bytes), own, depth);
    }
    if (number === 0) yield notice({ file: origin.file }, EMPTY_MAILBOX);
  }

  private async *readStore(source: Source, origin: Origin, depth: number): Items {
    for await (const item of readStore(source, origin.file, this.reading)) {
      if ("type" in item) yield item;
      else {
        const own = { ...origin, id: `${origin.id}#${item.id}`, fileName: null, folder: item.folder };
        yield* this.emit(item.parsed, null, own, depth);
        if (!origin.parent) this.onShare(item.share);
      }
    }
  }
}
