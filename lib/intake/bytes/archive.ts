import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import yauzl from "yauzl";
import { LIMITS } from "../limits";
import { InputError, type Problem } from "../problems";
import { CHUNK_BYTES, memorySource, type Source } from "./source";

export interface Listing {
  sources: Source[];
  /** What the archive names or holds besides, and could not be listed. */
  missing: Problem[];
}

export function tooManyFiles(): InputError {
  return new InputError(
    "too_large",
    `The archive holds over ${LIMITS.files} files. Split it into several uploads.`,
  );
}

const READ_AHEAD_BYTES = 64 * 1024;

/** Small entries mostly come in order, so one read serves many. One window serves every archive. */
let window: { archive: Archive; start: number; bytes: Buffer } | null = null;

/** Random access to an archive on disk or in memory, with no file left open in between. */
export class Archive extends yauzl.RandomAccessReader {
  constructor(private readonly pathOrBytes: string | Buffer) {
    super();
  }

  /** Shorter than asked at the end of the file. */
  slice(start: number, length: number): Buffer {
    if (typeof this.pathOrBytes !== "string") return this.pathOrBytes.subarray(start, start + length);
    if (
      window?.archive !== this ||
      start < window.start ||
      start + length > window.start + window.bytes.length
    ) {
      const bytes = Buffer.allocUnsafe(Math.max(length, READ_AHEAD_BYTES));
      const file = openSync(this.pathOrBytes, "r");
      try {
        window = {
          archive: this,
          start,
          bytes: bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start)),
        };
      } finally {
        closeSync(file);
      }
    }
    return window.bytes.subarray(start - window.start, start - window.start + length);
  }

  stream(start: number, length: number): AsyncIterable<Buffer> {
    return typeof this.pathOrBytes === "string"
      ? createReadStream(this.pathOrBytes, { start, end: start + length - 1, highWaterMark: CHUNK_BYTES })
      : memorySource("", this.slice(start, length)).open();
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    position: number,
    callback: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      setImmediate(callback, null, this.slice(position, length).copy(target, offset));
    } catch (error) {
      setImmediate(callback, error as Error);
    }
  }
}
