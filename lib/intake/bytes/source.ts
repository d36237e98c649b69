import { createHash } from "node:crypto";
import { createReadStream, readFileSync } from "node:fs";
import { inMegabytes, LIMITS } from "../limits";
import { InputError } from "../problems";

export const CHUNK_BYTES = 256 * 1024;

/** Bytes that can be read more than once: a file, an entry of a zip or an attachment. */
export interface Source {
  /** Its path in the upload, through any containers. */
  readonly name: string;
  readonly size: number;
  /** Set when the bytes are a file of their own. */
  readonly path?: string;
  open(): AsyncIterable<Buffer>;
}

export class DiskSource implements Source {
  constructor(
    readonly name: string,
    readonly path: string,
    readonly size: number,
  ) {}

  async *open(): AsyncGenerator<Buffer> {
    // A stream costs ten times as much as a plain read of a small file, and productions hold millions.
    if (this.size <= CHUNK_BYTES) yield readFileSync(this.path);
    else yield* createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
  }
}

export function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function memorySource(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    async *open() {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        yield toBuffer(bytes.subarray(start, start + CHUNK_BYTES));
      }
    },
  };
}

/** The same bytes, telling `onRead` how far each reading has come. */
export function watchSource(source: Source, onRead: (bytes: number) => void): Source {
  return {
    name: source.name,
    size: source.size,
    path: source.path,
    async *open() {
      let bytes = 0;
      for await (const chunk of source.open()) {
        onRead((bytes += chunk.length));
        yield chunk;
      }
    },
  };
}

export async function readHead(source: Source, bytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of source.open()) {
    chunks.push(chunk);
    length += chunk.length;
    if (length >= bytes) break;
  }
  return (chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)).subarray(0, bytes);
}

export function tooLarge(bytes: number): InputError {
  return new InputError(
    "too_large",
    `It is ${inMegabytes(bytes)}, and text is read only from documents of up to ${inMegabytes(LIMITS.documentBytes)}. Review the native file.`,
  );
}

export async function readAll(source: Source): Promise<Buffer> {
  if (source.size > LIMITS.documentBytes) throw tooLarge(source.size);
  return readHead(source, Infinity);
}

export async function hashSource(source: Source): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of source.open()) hash.update(chunk);
  return hash.digest("hex");
}
