import { checkNesting, type ExpansionBudget } from "../bytes/expansion";
import { memorySource, readHead, type Source } from "../bytes/source";
import { listZip } from "../bytes/zip";
import { isSystemFile } from "../catalog";
import { splitMailbox } from "../mail/mbox";
import { InputError, notice, type Problem, refusal, toProblem } from "../problems";
import { type Reading, uniqueId } from "../reading";
import { baseName, byName, cleanLine } from "../strings";
import type { IntakeItem } from "../types";
import { parseSource } from "./extract";
import { detectFormat, type Format, HEAD_BYTES } from "./formats";
import { type Parsed, parsedFile } from "./parsed";
import { type Origin, toDocument } from "./to-document";

type Items = AsyncGenerator<IntakeItem>;

/** Reads one file of an upload that is not a table, and everything inside it. */
export class FileReader {
  constructor(
    private readonly reading: Reading,
    private readonly budget: ExpansionBudget,
    /** Told what share of a mail store has been read. */
    private readonly onShare: (share: number) => void,
  ) {}

  async *read(source: Source, origin: Origin, depth = 0): Items {
    let format: Format;
    try {
      checkNesting(depth);
      format = detectFormat(source.name, await readHead(source, HEAD_BYTES));
    } catch (error) {
      return yield* this.emit(parsedFile("", { flag: toProblem(error) }), source, origin, depth);
    }
    if (format !== "zip" && format !== "mbox" && format !== "pst") {
      if (format === "misnamed" && !origin.parent && /\.[po]st$/i.test(source.name)) {
        const reason =
          "It is not an Outlook store, or its start is damaged. Repair it with Outlook's scanpst, or export it again.";
        return yield refusal(origin, { code: "damaged", reason });
      }
      return yield* this.emit(await parseSource(source, format, this.reading), source, origin, depth);
    }
    try {
      if (format === "zip") yield* this.readZip(source, origin, depth + 1);
      else if (format === "mbox") yield* this.readMailbox(source, origin, depth);
      else yield* this.readStore(source, origin, depth);
    } catch (error) {
      const flag = toProblem(error);
      // An attachment is known to be one item. An uploaded container stands for any number of them.
      if (origin.parent) yield* this.emit(parsedFile("", { flag }), source, origin, depth);
      else yield refusal(origin, flag);
    }
  }

  private async *emit(parsed: Parsed, native: Source | null, origin: Origin, depth: number): Items {
    const { reading } = this;
    const items = await toDocument(parsed, native, { ...origin, id: uniqueId(origin.id, reading) });
    yield* items;
    reading.passedOver.inlineImages += parsed.inlineImages;
    if (reading.topLevelOnly) reading.passedOver.familyMembers += parsed.attachments.length;
    else yield* this.readAttachments(parsed, { ...origin, parent: items[0].document }, depth + 1);
  }

  private async *readAttachments({ attachments }: Parsed, shared: Origin, depth: number): Items {
    for (const [index, { name, content }] of attachments.entries()) {
      const fileName = cleanLine(name.replace(/[\\/]/g, "_")) ?? `Attachment ${index + 1}`;
      const origin = { ...shared, id: `${shared.parent?.id}/${fileName}`, fileName };
      if ("bytes" in content) yield* this.read(memorySource(origin.id, content.bytes), origin, depth);
      else {
        const parsed = "message" in content ? content.message : parsedFile("", { flag: content.problem });
        yield* this.emit(parsed, null, origin, depth);
      }
    }
  }

  private async *readZip(source: Source, origin: Origin, depth: number): Items {
    const entries = (await listZip(source, this.budget)).filter(({ name }) => !isSystemFile(name));
    if (entries.length === 0) throw new InputError("empty_file", "The zip holds no files.");
    // The zip itself is then the only native that anyone with the password could open.
    if (origin.parent) await readHead(entries[0], 1);
    for (const entry of entries.sort(byName)) {
      yield* this.read(entry, { ...origin, id: entry.name, fileName: baseName(entry.name) }, depth);
    }
  }

  private async *readMailbox(source: Source, origin: Origin, depth: number): Items {
    let number = 0;
    for await (const { line, bytes, problem } of splitMailbox(source)) {
      const message = memorySource(`${source.name}-${++number}.eml`, bytes);
      const parsed = await parseSource(message, "eml", this.reading);
      const own = { ...origin, id: `${origin.id}#${number}`, fileName: null, line: origin.line ?? line };
      if (problem) yield* this.emit({ ...parsed, attachments: [], flag: problem }, null, own, depth);
      else yield* this.emit(parsed, message, own, depth);
    }
    if (number === 0) yield notice({ file: origin.file }, EMPTY_STORE);
  }

  private async *readStore(source: Source, origin: Origin, depth: number): Items {
    const { sandbox, scratch } = this.reading;
    const { path } = await scratch.onDisk(source);
    const folders = await sandbox.run("listStore", { path });
    const total = folders.reduce((sum, { messageIds }) => sum + messageIds.length, 0);
    if (total === 0) yield notice({ file: origin.file }, EMPTY_STORE);
    let done = 0;
    for (const { path: folder, messageIds } of folders) {
      for (const id of messageIds) {
        const parsed = await sandbox
          .run("readStoreMessage", { path, id })
          .catch((error: unknown) => parsedFile("", { flag: toProblem(error), isMessage: true }));
        yield* this.emit(
          parsed,
          null,
          { ...origin, id: `${origin.id}#${id}`, fileName: null, folder },
          depth,
        );
        if (!origin.parent) this.onShare(++done / total);
      }
    }
    await sandbox.run("closeStore", null);
    if (!source.path) await scratch.release(path);
  }
}

const EMPTY_STORE: Problem = { code: "empty_file", reason: "The mailbox holds no messages." };
