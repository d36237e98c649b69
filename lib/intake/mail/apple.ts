// Apple Mail keeps Messages/7.partial.emlx apart from its attachments, in Attachments/7/2/memo.txt.
import { readAll } from "../bytes/source";
import type { CatalogEntry } from "../catalog";
import type { DetachedPart } from "../files/parsed";
import { LIMITS } from "../limits";
import { toProblem } from "../problems";
import { baseName } from "../strings";

const MESSAGE = /^(.*?)Messages\/(\d+)(?:\.partial)?\.emlx$/;
const PART = /^(.*?)(?:Attachments\/(\d+)\/([\d.]+)\/.+|Messages\/(\d+)\.([\d.]+)\.emlxpart)$/;

/** Claims the files that are parts of messages, and returns them by their message. */
export function claimDetachedParts(entries: CatalogEntry[]): Map<CatalogEntry, CatalogEntry[]> {
  const messages = new Map<string, CatalogEntry>();
  for (const entry of entries) {
    const match = entry.source.name.endsWith(".emlx") && MESSAGE.exec(entry.source.name);
    if (match) messages.set(`${match[1]}\0${match[2]}`, entry);
  }
  const parts = new Map<CatalogEntry, CatalogEntry[]>();
  for (const entry of messages.size > 0 ? entries : []) {
    const match = !entry.problem && PART.exec(entry.source.name);
    const message = match && messages.get(`${match[1]}\0${match[2] ?? match[4]}`);
    // What a zipped attachment holds is read with that attachment.
    if (!message || entry.archive !== message.archive) continue;
    const own = [...(parts.get(message) ?? []), entry];
    if (own.reduce((sum, { source }) => sum + source.size, 0) > LIMITS.documentBytes) continue;
    entry.isClaimed = true;
    parts.set(message, own);
  }
  return parts;
}

/** A part that cannot be read is left out, and its message then names it as missing. */
export async function readDetachedParts(entries: CatalogEntry[] = []): Promise<DetachedPart[]> {
  const parts: DetachedPart[] = [];
  for (const { source } of entries) {
    const match = PART.exec(source.name);
    const bytes = await readAll(source).catch((error: unknown) => toProblem(error) && null);
    if (match && bytes) parts.push({ number: match[3] ?? match[5], name: baseName(source.name), bytes });
  }
  return parts;
}
