// Turns chat messages into documents: one for each message, or for each day of a conversation.
import { hash } from "node:crypto";
import type { ChatUnitCode } from "../chat-units";
import { type Parsed, parsedFile } from "../files/parsed";
import { toDocument } from "../files/to-document";
import { hashContent } from "../content-hash";
import type { Problem } from "../problems";
import { type Reading, uniqueId } from "../reading";
import { cleanLine, countOf, shorten } from "../strings";
import type { IntakeException, IntakeItem, IntakeOptions } from "../types";

export interface ChatMessage {
  id: string;
  /** The name of its channel or chat. */
  conversation: string;
  /** As 2023-03-14. */
  day: string;
  date: string | null;
  from: string;
  subject?: string;
  text: string;
  /** The names of files that it shares, which the export only links to. */
  linkedFiles: string[];
  metadata: Record<string, string>;
  file: string;
  line: number;
}

export type ChatItems = AsyncIterable<ChatMessage | IntakeException>;

export function chatUnitOf({ chatUnit }: IntakeOptions): ChatUnitCode {
  return chatUnit === "day" ? "chat_by_day" : "chat_by_message";
}

export function transcriptLine({ date, from, text }: Pick<ChatMessage, "date" | "from" | "text">): string {
  return [date && `[${date.slice(0, 16).replace("T", " ")}]`, from && `${from}:`, text]
    .filter(Boolean)
    .join(" ");
}

function withFiles({ text, linkedFiles }: ChatMessage): string {
  return [text, ...linkedFiles.map((name) => `[File: ${name}]`)].filter(Boolean).join("\n");
}

function warnOfLinks(names: string[]): Problem[] {
  if (names.length === 0) return [];
  const reason = `The export only links to ${countOf(names.length, "shared file")}, such as "${shorten(cleanLine(names[0]) ?? "", 100)}". Ask for the files themselves.`;
  return [{ code: "missing_attachment", reason }];
}

async function emit(first: ChatMessage, id: string, parsed: Parsed, reading: Reading): Promise<IntakeItem[]> {
  const { file, line, conversation } = first;
  const origin = {
    id: uniqueId(cleanLine(id) ?? file, reading),
    file,
    line,
    fileName: null,
    parent: null,
    folder: "",
  };
  const metadata = { Conversation: conversation, ...parsed.metadata };
  const [{ document }, ...warnings] = await toDocument({ ...parsed, metadata }, null, origin);
  // "OK" in two channels is two documents, and the same message in two exports is one.
  const contentHash = hashContent(document.text, document, [
    hash("sha256", conversation),
    document.date ?? id,
  ]);
  return [{ type: "document", document: { ...document, kind: "row", contentHash } }, ...warnings];
}

function parseDay(messages: ChatMessage[]): Parsed {
  const inOrder = messages.toSorted((a, b) => Date.parse(a.date ?? "") - Date.parse(b.date ?? "") || 0);
  const [{ conversation, day, date, from }] = inOrder;
  const lines = inOrder.map((message) => transcriptLine({ ...message, text: joinSubject(message) }));
  return parsedFile(lines.join("\n"), {
    subject: `${conversation}, ${day}`,
    from,
    to: [...new Set(inOrder.map((message) => message.from))]
      .filter((name) => name && name !== from)
      .join("; "),
    date,
    metadata: { Messages: String(inOrder.length) },
    warnings: warnOfLinks(inOrder.flatMap(({ linkedFiles }) => linkedFiles)),
  });
}

function joinSubject(message: ChatMessage): string {
  return [message.subject, withFiles(message)].filter(Boolean).join("\n");
}

/** By the day, all of `items` is held in memory, since a day's messages may lie anywhere among them. */
export async function* readChat(
  items: ChatItems,
  unit: ChatUnitCode,
  reading: Reading,
): AsyncGenerator<IntakeItem> {
  const days = new Map<string, ChatMessage[]>();
  reading.chatUnits.add(unit);
  for await (const item of items) {
    if ("type" in item) yield item;
    else if (unit === "chat_by_day") {
      const key = `${item.conversation}/${item.day}`;
      if (!days.get(key)?.push(item)) days.set(key, [item]);
    } else {
      const { from, date, subject = null, metadata } = item;
      const parsed = parsedFile(withFiles(item), {
        from,
        date,
        subject,
        metadata,
        warnings: warnOfLinks(item.linkedFiles),
      });
      yield* await emit(item, item.id, parsed, reading);
    }
  }
  for (const [key, messages] of days) yield* await emit(messages[0], key, parseDay(messages), reading);
}
