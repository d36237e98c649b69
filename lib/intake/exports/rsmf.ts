// Relativity's Short Message Format: a message whose rsmf.zip holds a manifest of events, and their files.
import { decodeBytes } from "../bytes/encoding";
import { ExpansionBudget } from "../bytes/expansion";
import { memorySource, readAll, type Source } from "../bytes/source";
import { listZip } from "../bytes/zip";
import { parseDate } from "../dates";
import { type Attachment, type Parsed, parsedFile } from "../files/parsed";
import { shareMissing } from "../mail/choose-body";
import { formatAddress, joinAddresses, LINKED_ATTACHMENT } from "../mail/parts";
import { partSkipped, toProblem } from "../problems";
import { baseName, countOf } from "../strings";
import { transcriptLine } from "./chat";
import { type Fields, fieldsOf, listOf, stringOf } from "./json-values";

const MANIFEST = "rsmf_manifest.json";

function describeEvent(event: Fields): string {
  const type = stringOf(event.type);
  const edits = listOf(event.edits).map(
    ({ previous }) => stringOf(previous) && `[earlier: ${stringOf(previous)}]`,
  );
  const files = listOf(event.attachments).map(({ display, id }) => `[File: ${stringOf(display ?? id)}]`);
  const note = event.deleted ? "[deleted]" : /^(join|leave)$/.test(type) ? `[${type}s]` : "";
  return [note, stringOf(event.body), ...edits, ...files].filter(Boolean).join(" ");
}

/** Every file but the manifest and the pictures of people and platforms, and those that events name in vain. */
async function attachmentsOf(files: Map<string, Source>, manifest: Fields): Promise<Attachment[]> {
  const shared = listOf(manifest.events).flatMap((event) => listOf(event.attachments));
  const names = new Map(shared.map(({ id, display }) => [stringOf(id), stringOf(display ?? id)]));
  const pictures = [...listOf(manifest.participants), ...listOf(manifest.conversations)].map(
    ({ avatar, icon }) => avatar ?? icon,
  );
  const attachments: Attachment[] = [];
  for (const id of new Set([...names.keys(), ...files.keys()])) {
    if (id === MANIFEST || (pictures.includes(id) && !names.has(id))) continue;
    const source = files.get(id);
    const content = source
      ? await readAll(source).then(
          (bytes) => ({ bytes }),
          (error: unknown) => ({ problem: toProblem(error) }),
        )
      : { problem: LINKED_ATTACHMENT };
    attachments.push({ name: names.get(id) ?? id, content });
  }
  return attachments;
}

async function readManifest(zip: Uint8Array, cover: Parsed, statedEvents: number): Promise<Parsed> {
  const { sources } = await listZip(memorySource("", zip), new ExpansionBudget(zip.length));
  const files = new Map(sources.map((source) => [baseName(source.name), source]));
  const source = files.get(MANIFEST);
  if (!source) throw new Error("it has no manifest");
  const manifest = fieldsOf(JSON.parse(decodeBytes(await readAll(source))));
  const [people, conversations, events] = [
    manifest.participants,
    manifest.conversations,
    manifest.events,
  ].map(listOf);
  const person = (id: unknown): Fields => people.find((one) => one.id === id) ?? { id };
  const nameOf = ({ display, email, id }: Fields): string => stringOf(display ?? email ?? id);
  const addressOf = (one: Fields): string => formatAddress(nameOf(one), stringOf(one.email));
  const dates = events.map(({ timestamp }) => parseDate(stringOf(timestamp), "mdy"));
  const transcript = events
    .map((event, at) =>
      transcriptLine({
        date: dates[at],
        from: nameOf(person(event.participant)),
        text: describeEvent(event),
      }),
    )
    .join("\n");
  // The covering text usually repeats the events, for programs that search it.
  const addsWords =
    shareMissing(cover.text.replace(/\d+/g, ""), `${transcript} ${people.map(addressOf).join()}`) > 0.5;
  const sender = person(events.find(({ participant }) => participant)?.participant);
  const custodian = conversations.find((one) => one.custodian)?.custodian;
  const reason = `The chat says that it holds ${countOf(statedEvents, "event")}, but has ${events.length}. Ask for a new copy.`;
  const attachments = await attachmentsOf(files, manifest);
  const isRepeated = ({ name }: Attachment): boolean =>
    /^avatar/i.test(name) || files.has(name) || attachments.some((own) => own.name === name);
  return {
    ...cover,
    text: addsWords ? `${transcript}\n\n${cover.text}` : transcript,
    subject: cover.subject ?? conversations.map(({ display }) => stringOf(display)).join("; "),
    from: addressOf(sender) || cover.from,
    to: joinAddresses(people.filter((one) => one !== sender).map(addressOf)),
    date: dates.filter(Boolean).sort()[0] ?? cover.date,
    custodian: custodian ? nameOf(person(custodian)) : undefined,
    metadata: {
      ...cover.metadata,
      Platform: stringOf(conversations[0]?.platform),
      Messages: String(events.length),
    },
    attachments: [...attachments, ...cover.attachments.filter((other) => !isRepeated(other))],
    warnings:
      statedEvents > events.length ? [...cover.warnings, { code: "count_mismatch", reason }] : cover.warnings,
    isChat: true,
  };
}

/** One chat. `cover` is the message that the zip came in, if it came in one. */
export async function readRsmf(zip: Uint8Array, cover?: Parsed, statedEvents = 0): Promise<Parsed> {
  try {
    return await readManifest(zip, cover ?? parsedFile("", { isMessage: true }), statedEvents);
  } catch (error) {
    if (!cover) throw error;
    return {
      ...cover,
      isChat: true,
      warnings: [...cover.warnings, partSkipped("The chat's manifest, with its files,")],
    };
  }
}
