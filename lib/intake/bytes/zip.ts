import { isUtf8 } from "node:buffer";
import { promisify } from "node:util";
import { crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import iconv from "iconv-lite";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { LIMITS } from "../limits";
import { InputError, type Problem } from "../problems";
import { cleanText, countOf, shorten } from "../strings";
import { Archive, type Listing, tooManyFiles } from "./archive";
import { DOS_FIRST, guessCodePage } from "./code-pages";
import { decodeBytes } from "./encoding";
import { type ExpansionBudget, through } from "./expansion";
import { CHUNK_BYTES, readAll, type Source } from "./source";

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;
const DIRECTORY_HEADER_BYTES = 46;
const OPTIONS: Options = { lazyEntries: true, decodeStrings: false, validateEntrySizes: false };

interface RawEntry {
  /** Bytes, where its code page has yet to be guessed. */
  name: string | Buffer;
  size: number;
  packedSize: number;
  offset: number;
  checksum: number;
  method: number | "encrypted";
}

function readLocalHeader(
  archive: Archive,
  offset: number,
): { start: number; nameBytes: number; packedSize: number } | null {
  const header = archive.slice(offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES || header.readUInt32LE(0) !== 0x04034b50) return null;
  const nameBytes = header.readUInt16LE(26);
  const start = offset + LOCAL_HEADER_BYTES + nameBytes + header.readUInt16LE(28);
  return { start, nameBytes, packedSize: header.readUInt32LE(18) };
}

function damaged(): InputError {
  return new InputError(
    "damaged",
    "Its bytes in the zip fail their checksum. Ask for a new copy of the zip.",
  );
}

/** yauzl lists the entries. They are read here because it checks no checksums. */
class ZipEntry implements Source {
  readonly size: number;
  private readonly packedSize: number;
  private readonly offset: number;
  private readonly checksum: number;
  private readonly method: number | "encrypted";

  constructor(
    readonly name: string,
    private readonly archive: Archive,
    entry: RawEntry,
  ) {
    ({
      size: this.size,
      packedSize: this.packedSize,
      offset: this.offset,
      checksum: this.checksum,
      method: this.method,
    } = entry);
  }

  async *open(): AsyncGenerator<Buffer> {
    let checksum = 0;
    let length = 0;
    for await (const chunk of this.unpack()) {
      checksum = crc32(chunk, checksum);
      length += chunk.length;
      // Checked before the last chunk is handed on, since a reader may stop once it has them all.
      if (length > this.size || (length === this.size && checksum !== this.checksum)) throw damaged();
      yield chunk;
    }
    if (length < this.size) throw damaged();
  }

  private unpack(): AsyncIterable<Buffer> | Buffer[] {
    if (this.method === "encrypted") {
      throw new InputError("password_protected", "The zip needs a password. Unpack it and upload the files.");
    }
    if (this.method !== STORED && this.method !== DEFLATED) {
      throw new InputError(
        "unsupported_format",
        `The zip uses a compression method (${this.method}) other than Deflate. Unpack it and upload the files.`,
      );
    }
    if (this.size === 0) return [];
    const start = readLocalHeader(this.archive, this.offset)?.start;
    if (start === undefined) throw damaged();
    if (Math.max(this.size, this.packedSize) <= CHUNK_BYTES) {
      const packed = this.archive.slice(start, this.packedSize);
      return [this.method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: this.size })];
    }
    const packed = this.archive.stream(start, this.packedSize);
    return this.method === STORED ? packed : through(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }));
  }
}

/** Names without the UTF-8 flag are in the code page of the zip's maker, which all of them together may show. */
function decodeNames(entries: RawEntry[]): string[] {
  const legacy = entries.flatMap(({ name }) => (typeof name === "string" ? [] : [name, Buffer.from("\n")]));
  const codePage = legacy.length > 0 ? guessCodePage(Buffer.concat(legacy), DOS_FIRST) : "";
  return entries.map(({ name }) =>
    cleanText(typeof name === "string" ? name : iconv.decode(name, codePage))
      .replaceAll("\\", "/")
      .replace(/^(\.?\/)+/, ""),
  );
}

function toRawEntry(entry: Entry): RawEntry {
  const { fileNameRaw, extraFields, generalPurposeBitFlag } = entry;
  // Many tools write UTF-8 names without saying so.
  const isUnicode =
    generalPurposeBitFlag & 0x800 || isUtf8(fileNameRaw) || extraFields.some(({ id }) => id === 0x7075);
  return {
    name: isUnicode
      ? yauzl.getFileNameLowLevel(0x800, fileNameRaw, extraFields, false)
      : Buffer.from(fileNameRaw),
    size: entry.uncompressedSize,
    packedSize: entry.compressedSize,
    offset: entry.relativeOffsetOfLocalHeader,
    checksum: entry.crc32,
    method: entry.isEncrypted() ? "encrypted" : entry.compressionMethod,
  };
}

/** The end record's count may have wrapped at 65,536, or be wrong, so the directory's own entries are counted. */
function countEntries(archive: Archive, start: number): number {
  let count = 0;
  for (let at = start; ; count++) {
    const header = archive.slice(at, DIRECTORY_HEADER_BYTES);
    if (header.length < DIRECTORY_HEADER_BYTES || header.readUInt32LE(0) !== 0x02014b50) return count;
    if (count === LIMITS.files) throw tooManyFiles();
    at +=
      DIRECTORY_HEADER_BYTES + header.readUInt16LE(28) + header.readUInt16LE(30) + header.readUInt16LE(32);
  }
}

/** The names of files that lie between those that the directory lists. */
function findUnlisted(archive: Archive, entries: RawEntry[], directoryStart: number): string[] {
  const names: string[] = [];
  let at = 0;
  const inOrder = entries.toSorted((a, b) => a.offset - b.offset);
  for (const { offset, packedSize } of [...inOrder, { offset: directoryStart, packedSize: 0 }]) {
    while (offset - at > LOCAL_HEADER_BYTES) {
      // The file before may end with its checksum and sizes, in up to 24 bytes.
      const skipped = archive.slice(at, 28).indexOf("PK\x03\x04");
      const header = skipped === -1 ? null : readLocalHeader(archive, at + skipped);
      if (!header || at + skipped >= offset) break;
      const name = decodeBytes(archive.slice(at + skipped + LOCAL_HEADER_BYTES, header.nameBytes));
      if (!name.endsWith("/")) names.push(name);
      at = header.start + header.packedSize;
    }
    at = (readLocalHeader(archive, offset)?.start ?? offset) + packedSize;
  }
  return names;
}

function reconcile(stated: number, listed: number, unlisted: string[]): Problem[] {
  const problems = unlisted.map((name): Problem => ({
    code: "count_mismatch",
    reason: `The zip holds "${shorten(cleanText(name), 200)}", which its directory does not list, so it was not read. Repair the zip, or ask for a new copy.`,
  }));
  if (stated <= listed + unlisted.length) return problems;
  const reason = `The zip says that it holds ${countOf(stated, "file")}, but lists ${listed}. Repair it, or ask for a new copy.`;
  return [...problems, { code: "count_mismatch", reason }];
}

const openZip = promisify<Archive, number, Options, ZipFile>(yauzl.fromRandomAccessReader);

/** The files of a zip, each named `zip's name/path inside`. Nothing is ever written under those names. */
export async function listZip(source: Source, budget: ExpansionBudget): Promise<Listing> {
  const archive = new Archive(source.path ?? (await readAll(source)));
  const zip = await openZip(archive, source.size, OPTIONS);
  const [stated, directoryStart] = [zip.entryCount, Number(zip.readEntryCursor)];
  zip.entryCount = countEntries(archive, directoryStart);
  if (zip.entryCount === 0 && stated > 0) throw new Error("its directory is missing");
  const entries: RawEntry[] = [];
  await new Promise<void>((resolve, reject) => {
    zip.on("error", reject).on("end", resolve);
    zip.on("entry", (entry: Entry) => {
      entries.push(toRawEntry(entry));
      zip.readEntry();
    });
    zip.readEntry();
  });
  const sources = decodeNames(entries).flatMap((name, index) =>
    name && !name.endsWith("/") ? new ZipEntry(`${source.name}/${name}`, archive, entries[index]) : [],
  );
  budget.spend(sources.reduce((sum, entry) => sum + entry.size, 0));
  return {
    sources,
    missing: reconcile(stated, entries.length, findUnlisted(archive, entries, directoryStart)),
  };
}
