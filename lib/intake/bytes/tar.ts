// TAR, with the long names and large sizes of GNU and POSIX.
import { LIMITS } from "../limits";
import { InputError, type Problem } from "../problems";
import { cleanText, shorten } from "../strings";
import { Archive, type Listing, tooManyFiles } from "./archive";
import { decodeBytes } from "./encoding";
import { CHUNK_BYTES, type Source } from "./source";

const BLOCK = 512;
const LONGEST_EXTENSION = 1024 * 1024;

function stringAt(header: Buffer, start: number, length: number): string {
  const field = header.subarray(start, start + length);
  return decodeBytes(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

function numberAt(header: Buffer, start: number, length: number): number {
  if (header[start] & 0x80) return header.readUIntBE(start + length - 6, 6);
  return parseInt(header.toString("latin1", start, start + length), 8) || 0;
}

export function isTarHeader(header: Buffer): boolean {
  if (header.length < BLOCK) return false;
  let sum = 0;
  for (let at = 0; at < BLOCK; at++) sum += at >= 148 && at < 156 ? 32 : header[at];
  return sum === numberAt(header, 148, 8) && header.subarray(0, BLOCK).includes(0);
}

function entryOf(archive: Archive, name: string, start: number, size: number): Source {
  return {
    name,
    size,
    async *open() {
      if (size <= CHUNK_BYTES) yield archive.slice(start, size);
      else yield* archive.stream(start, size);
    },
  };
}

export function listTar(source: Source & { path: string }): Listing {
  const archive = new Archive(source.path);
  const listing: Listing = { sources: [], missing: [] };
  const byName = new Map<string, [start: number, size: number]>();
  const stop = (fault: string): Listing => {
    const reason = `The TAR file ${fault}, so any later files were not read. Ask for a new copy.`;
    if (listing.sources.length === 0) throw new InputError("damaged", reason);
    return { ...listing, missing: [...listing.missing, { code: "damaged", reason }] };
  };
  let next: { path?: string; linkpath?: string; size?: string } = {};
  for (let at = 0; at < source.size;) {
    const header = archive.slice(at, BLOCK);
    // Empty blocks end an archive, but another may have been joined to it.
    if (header.every((byte) => byte === 0)) {
      at += BLOCK;
      continue;
    }
    if (!isTarHeader(header)) return stop(`is damaged at byte ${at}`);
    const type = String.fromCharCode(header[156] || 48);
    const isExtension = "xgLK".includes(type);
    const size = /[1-6]/.test(type)
      ? 0
      : Number((isExtension ? undefined : next.size) ?? numberAt(header, 124, 12));
    const start = at + BLOCK;
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    const prefix = header.toString("latin1", 257, 263) === "ustar\0" ? stringAt(header, 345, 155) : "";
    const tidy = (path: string): string => cleanText(path).replace(/^(\.?\/)+/, "");
    const name = tidy(next.path ?? `${prefix}/${stringAt(header, 0, 100)}`);
    if (!(start + size <= source.size)) return stop(`is cut short in "${shorten(name, 200)}"`);
    if (isExtension) {
      const text = stringAt(archive.slice(start, Math.min(size, LONGEST_EXTENSION)), 0, size);
      if (type === "L" || type === "K") next[type === "L" ? "path" : "linkpath"] = text;
      else if (type === "x") {
        for (const [, key, value] of text.matchAll(/^\d+ (path|linkpath|size)=(.*)$/gm))
          next = { ...next, [key]: value };
      }
      continue;
    }
    // A hard link is a second name for an earlier file.
    const place = /[07]/.test(type)
      ? ([start, size] as [number, number])
      : type === "1" && byName.get(tidy(next.linkpath ?? stringAt(header, 157, 100)));
    next = {};
    if (type === "5" || type === "V" || name.endsWith("/")) continue;
    if (place) {
      byName.set(name, place);
      if (listing.sources.push(entryOf(archive, `${source.name}/${name}`, ...place)) > LIMITS.files)
        throw tooManyFiles();
    } else listing.missing.push(notAFile(name));
  }
  return listing;
}

function notAFile(name: string): Problem {
  return {
    code: "outside_upload",
    reason: `"${shorten(name, 200)}" in the TAR file is a link or a special file, and was not read. Put the file itself there.`,
  };
}
