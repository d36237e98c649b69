// A Slack export: a folder for each conversation with a JSON file for each day, beside lists of people and channels.
import type { CatalogEntry } from "../catalog";
import { toIsoDate } from "../dates";
import { formatAddress } from "../mail/parts";
import { baseName, countOf, folderOf } from "../strings";
import type { IntakeOptions } from "../types";
import { type ChatItems, type ChatMessage, chatUnitOf, readChat } from "./chat";
import { filterByStart, type FoundExport } from "./found-export";
import { type Fields, fieldsOf, joinDistinct, listOf, readRecords, stringOf, stringsIn } from "./json-values";

const DAY_FILE = /(?:^|\/)(\d{4}-\d\d-\d\d)\.json$/;
const NAMING_LISTS = /^((org_)?users|channels|groups|dms|mpims)\.json$/;
const OTHER_LISTS =
  /^(integration_logs|canvases|content_flags|file_conversations|huddle_transcripts|lists)\.json$/;

/** People and conversations, by their ids. */
type Directory = Map<string, { name: string; email: string; members: string[] }>;

function nameOf(profile: Fields): string {
  return stringOf(profile.real_name) || stringOf(profile.display_name) || stringOf(profile.name);
}

/** Slack writes mentions and links in angle brackets, and escapes the real ones. */
function showMarkup(text: string, directory: Directory): string {
  return text
    .replace(/<([@#!]?)([^<>|]*)(?:\|([^<>]*))?>/g, (_, sign: string, target: string, label?: string) => {
      if (!sign) return label ?? target.replace(/^mailto:/, "");
      const name = directory.get(target)?.name || label?.replace(/^@/, "") || target;
      return (sign === "#" ? "#" : "@") + name;
    })
    .replace(/&(lt|gt|amp);/g, (_, name: string) => (name === "lt" ? "<" : name === "gt" ? ">" : "&"));
}

function textOf(message: Fields): string {
  const blocks = listOf(message.blocks);
  // Rich text repeats what was typed. An app's other blocks say more than its text does.
  const added = blocks.filter(({ type }) => type !== "rich_text");
  const typed =
    stringOf(message.text) ||
    stringsIn(
      blocks.filter((block) => !added.includes(block)),
      /^(text|url)$/,
    ).join("");
  const shared = listOf(message.attachments).map(
    (attachment) =>
      joinDistinct(stringsIn(attachment, /^(pretext|author_name|title|text|value)$/)) ||
      stringOf(attachment.fallback),
  );
  const previews = listOf(message.files ?? message.file).map((file) =>
    stringOf(file.plain_text ?? file.preview),
  );
  // Exports with a history give an edit or a deletion as an event that holds the message.
  const earlier = stringOf(fieldsOf(message.original ?? message.previous_message ?? message.previous).text);
  const changed = [
    stringOf(fieldsOf(message.message).text),
    earlier && earlier !== typed ? `[earlier: ${earlier}]` : "",
  ];
  return joinDistinct([typed, ...stringsIn(added, /^text$/), ...shared, ...previews, ...changed]);
}

function toMessage(
  fields: Fields,
  { source }: CatalogEntry,
  line: number,
  directory: Directory,
): ChatMessage {
  const folder = baseName(folderOf(source.name));
  // The folder of direct messages is named by its id.
  const members = directory.get(folder)?.members.map((id) => directory.get(id)?.name || id) ?? [];
  const conversation = members.join(", ") || folder || "Slack";
  const user = stringOf(fields.user ?? fieldsOf(fields.message ?? fields.original ?? fields.comment).user);
  const name =
    nameOf(fieldsOf(fields.user_profile)) ||
    directory.get(user)?.name ||
    stringOf(fields.username) ||
    nameOf(fieldsOf(fields.bot_profile));
  const time = stringOf(fields.ts);
  const date = time ? toIsoDate(new Date(Number(time) * 1000)) : null;
  return {
    id: `${folder || "Slack"}/${time || line}`,
    conversation,
    day: DAY_FILE.exec(source.name)?.[1] ?? date?.slice(0, 10) ?? "undated",
    date,
    from: formatAddress(name || user || stringOf(fields.bot_id), directory.get(user)?.email),
    text: showMarkup(textOf(fields), directory),
    linkedFiles: listOf(fields.files ?? fields.file).map((file) =>
      stringOf(file.name ?? file.title ?? file.id),
    ),
    metadata: { Thread: stringOf(fields.thread_ts), "Message type": stringOf(fields.subtype) },
    file: source.name,
    line,
  };
}

async function* readDay(entry: CatalogEntry, directory: Directory): ChatItems {
  for await (const record of readRecords(entry.source)) {
    yield "type" in record ? record : toMessage(record.fields, entry, record.line, directory);
  }
}

function isMessages(start: string): boolean {
  return (
    /^\s*\[\s*\{/.test(start) &&
    /"ts"\s*:\s*"?\d{9,10}\.\d{6}/.test(start) &&
    /"type"\s*:\s*"message"|"(user|bot_id)"\s*:\s*"[UWB]/.test(start)
  );
}

function isBelow(folder: string, root: string): boolean {
  return root === "" || `${folder}/`.startsWith(`${root}/`);
}

export async function findSlack(files: CatalogEntry[], options: IntakeOptions): Promise<FoundExport | null> {
  const jsonFiles = files.filter(({ source }) => source.name.endsWith(".json"));
  const shown = await filterByStart(jsonFiles, /./, isMessages);
  if (shown.length === 0) return null;
  const folders = new Set(shown.map(({ source }) => folderOf(source.name)));
  const roots = new Set([...folders].map(folderOf));
  const known = new Set(shown);
  // A day may be empty, or open with a message too long to show its time.
  const days = jsonFiles.filter(
    (entry) =>
      known.has(entry) ||
      (DAY_FILE.test(entry.source.name) && roots.has(folderOf(folderOf(entry.source.name)))),
  );
  const listsNamed = (names: RegExp): CatalogEntry[] =>
    jsonFiles.filter(
      ({ source }) =>
        names.test(baseName(source.name)) &&
        [...folders].some((folder) => isBelow(folder, folderOf(source.name))),
    );
  const [naming, others] = [listsNamed(NAMING_LISTS), listsNamed(OTHER_LISTS)];
  const chatUnit = chatUnitOf(options);
  return {
    name: "Slack export",
    file: folderOf(folderOf(days[0].source.name)) || days[0].source.name,
    explanation: `It holds ${countOf(days.length, "day")} of ${countOf(folders.size, "conversation")}. Its lists of people and channels give names, and are not documents.`,
    chatUnit,
    claims: [...days, ...naming, ...others],
    async *read(reading) {
      const directory: Directory = new Map();
      for (const { source } of naming) {
        for await (const record of readRecords(source)) {
          if ("type" in record) yield { ...record, type: "notice" };
          else {
            const { id, members, profile } = record.fields;
            const isDirect = baseName(source.name) === "dms.json" && Array.isArray(members);
            const name =
              stringOf(record.fields.real_name) || nameOf(fieldsOf(profile)) || nameOf(record.fields);
            directory.set(stringOf(id), {
              name,
              email: stringOf(fieldsOf(profile).email),
              members: isDirect ? members.map(stringOf) : [],
            });
          }
        }
      }
      for (const entry of days) {
        yield* readChat(readDay(entry, directory), chatUnit, reading);
        reading.progress.finish(entry);
      }
    },
  };
}
