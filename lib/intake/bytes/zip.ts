import { isUtf8 } from "node:buffer";
import { promisify } from "node:util";
import { crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { LIMITS } from "../limits";
import { InputError } from "../problems";
import { cleanText } from "../strings";
import { Archive } from "./archive";
import { type ExpansionBudget, through } from "./expansion";
import { CHUNK_BYTES, readAll, type Source } from "./source";

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;
const OPTIONS: Options = { lazyEntries: true, decodeStrings: false, validateEntrySizes: false };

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
    entry: Entry,
  ) {
    this.size = entry.uncompressedSize;
    this.packedSize = entry.compressedSize;
    this.offset = entry.relativeOffsetOfLocalHeader;
    this.checksum = entry.crc32;
    this.method = entry.isEncrypted() ? "encrypted" : entry.compressionMethod;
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
    const header = this.archive.slice(this.offset, LOCAL_HEADER_BYTES);
    if (header.length < LOCAL_HEADER_BYTES || header.readUInt32LE(0) !== 0x04034b50) throw damaged();
    const start = this.offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
    if (Math.max(this.size, this.packedSize) <= CHUNK_BYTES) {
      const packed = this.archive.slice(start, this.packedSize);
      return [this.method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: this.size })];
    }
    const packed = this.archive.stream(start, this.packedSize);
    return this.method === STORED ? packed : through(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }));
  }
}

function nameOf(entry: Entry): string {
  // Many tools write UTF-8 names without saying so.
  const flags = entry.generalPurposeBitFlag | (isUtf8(entry.fileNameRaw) ? 0x800 : 0);
  const name = yauzl.getFileNameLowLevel(flags, entry.fileNameRaw, entry.extraFields, false);
  return cleanText(name).replace(/^(\.?\/)+/, "");
}

const openZip = promisify<Archive, number, Options, ZipFile>(yauzl.fromRandomAccessReader);

/** The files of a zip, each named `zip's name/path inside`. Nothing is ever written under those names. */
export async function listZip(source: Source, budget: ExpansionBudget): Promise<Source[]> {
  const archive = new Archive(source.path ?? (await readAll(source)));
  const zip = await openZip(archive, source.size, OPTIONS);
  if (zip.entryCount > LIMITS.files) {
    throw new InputError(
      "too_large",
      `The zip holds over ${LIMITS.files} files. Split it into several uploads.`,
    );
  }
  const entries: ZipEntry[] = [];
  await new Promise<void>((resolve, reject) => {
    zip.on("error", reject).on("end", resolve);
    zip.on("entry", (entry: Entry) => {
      const name = nameOf(entry);
      if (name && !name.endsWith("/")) entries.push(new ZipEntry(`${source.name}/${name}`, archive, entry));
      zip.readEntry();
    });
    zip.readEntry();
  });
  budget.spend(entries.reduce((sum, entry) => sum + entry.size, 0));
  return entries;
}
