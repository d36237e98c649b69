// Teams messages in JSON, as Microsoft Graph gives them, or as a personal account's export does.
import type { CatalogEntry } from "../catalog";
import { parseDate } from "../dates";
import { htmlToText } from "../office/html";
import type { Reading } from "../reading";
import { countOf } from "../strings";
import type { IntakeOptions } from "../types";
import { type ChatItems, type ChatMessage, chatUnitOf, readChat } from "./chat";
import { filterByStart, type FoundExport } from "./found-export";
import { type Fields, fieldsOf, joinDistinct, listOf, readRecords, stringOf, stringsIn } from "./json-values";

type Place = Pick<ChatMessage, "file" | "line">;

function show(html: string): string {
  return htmlToText(html.replace(/<emoji\b[^>]*?\balt="([^"]*)"[^>]*>/gi, "$1"));
}

/** Cards and quoted replies are JSON inside a string. */
function textOfCard({ content }: Fields): string[] {
  try {
    return stringsIn(JSON.parse(stringOf(content)), /^(title|subtitle|text|value|messagePreview)$/).map(show);
  } catch {
    return [show(stringOf(content))];
  }
}

function dated(written: unknown): Pick<ChatMessage, "date" | "day"> {
  const date = parseDate(stringOf(written), "mdy");
  return { date, day: date?.slice(0, 10) ?? "undated" };
}

function* fromGraph(fields: Fields, place: Place): Generator<ChatMessage> {
  const { contentType, content } = fieldsOf(fields.body);
  const sender = fieldsOf(
    Object.values(fieldsOf(fields.from)).find((one) => fieldsOf(one).displayName ?? fieldsOf(one).id),
  );
  const attachments = listOf(fields.attachments);
  const event = stringOf(fieldsOf(fields.eventDetail)["@odata.type"]).replace(
    /^.*\.|EventMessageDetail$/g,
    "",
  );
  const note = fields.deletedDateTime ? "[deleted]" : event && `[event: ${event}]`;
  const typed = stringOf(contentType).toLowerCase() === "text" ? stringOf(content) : show(stringOf(content));
  const linked = /\/message\/([^/]+)/
    .exec(stringOf(fields.webUrl))?.[1]
    .replace(/%3A/gi, ":")
    .replaceAll("%40", "@");
  yield {
    id: stringOf(fields.id) || `${place.file}#${place.line}`,
    conversation:
      stringOf(fields.chatId ?? fieldsOf(fields.channelIdentity).channelId) || linked || place.file,
    ...dated(fields.createdDateTime),
    from: stringOf(sender.displayName ?? sender.id),
    subject: stringOf(fields.subject),
    text: joinDistinct([typed, ...attachments.flatMap(textOfCard), note]),
    linkedFiles: attachments
      .filter((one) => one.contentUrl && !one.content)
      .map((one) => stringOf(one.name ?? one.contentUrl)),
    metadata: { Thread: stringOf(fields.replyToId), "Message type": stringOf(fields.messageType) },
    ...place,
  };
  for (const reply of listOf(fields.replies)) yield* fromGraph(reply, place);
}

function fromPersonalExport(conversation: Fields, place: Place): ChatMessage[] {
  return listOf(conversation.MessageList).map((fields, index) => ({
    id: stringOf(fields.id) || `${place.file}#${place.line}.${index + 1}`,
    conversation: stringOf(conversation.displayName) || stringOf(conversation.id),
    ...dated(fields.originalarrivaltime),
    from: stringOf(fields.displayName) || stringOf(fields.from),
    text: show(stringOf(fields.content)),
    linkedFiles: [],
    metadata: { "Message type": stringOf(fields.messagetype) },
    ...place,
  }));
}

async function* readMessages(entries: CatalogEntry[], { progress }: Reading): ChatItems {
  for (const entry of entries) {
    for await (const record of readRecords(entry.source)) {
      const place = { file: entry.source.name, line: record.line ?? 0 };
      if ("type" in record) yield record;
      else
        yield* "MessageList" in record.fields
          ? fromPersonalExport(record.fields, place)
          : fromGraph(record.fields, place);
    }
    progress.finish(entry);
  }
}

/** Outlook's mail and events come from Graph in a like form, with recipients or attendees. */
function isMessages(start: string): boolean {
  const has = (key: string): boolean => start.includes(`"${key}"`);
  if (has("MessageList") && has("originalarrivaltime")) return true;
  const isOther = ["toRecipients", "receivedDateTime", "emailAddress"].some(has);
  return (
    has("createdDateTime") && /"body"\s*:\s*\{/.test(start) && (has("from") || has("messageType")) && !isOther
  );
}

export async function findTeams(files: CatalogEntry[], options: IntakeOptions): Promise<FoundExport | null> {
  const claims = await filterByStart(files, /\.(json|jsonl|ndjson)$/i, isMessages);
  if (claims.length === 0) return null;
  const chatUnit = chatUnitOf(options);
  return {
    name: "Teams messages",
    file: claims[0].source.name,
    explanation: `The messages of ${countOf(claims.length, "JSON file")} are read with their senders, dates and replies.`,
    chatUnit,
    claims,
    read: (reading) => readChat(readMessages(claims, reading), chatUnit, reading),
  };
}
