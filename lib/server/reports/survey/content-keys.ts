/** A population as one number for each document's content, ascending, so that two can be compared in one pass. */
import { Prisma } from "@/generated/prisma/client";

/** A shorter text, such as "FYI" or none at all, says too little, and is matched together with its headers. */
const SHORTEST_TEXT = 32;

/**
 * 53 bits, which a JavaScript number holds. It ignores ids, headers, and how a load file ends its lines. The text is
 * trimmed as bytes, since trimming characters walks through them all.
 */
export const CONTENT_KEY = Prisma.sql`hashtextextended(
  CASE WHEN octet_length(text) < ${SHORTEST_TEXT}::int THEN "contentHash"
       ELSE convert_from(btrim(convert_to(replace(text, E'\\r', ''), 'UTF8'), E' \\t\\n'::bytea), 'UTF8') END, 0) & 9007199254740991`;

export const KEY_BYTES = 8;

export function packKeys(keys: Float64Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(keys.length * KEY_BYTES));
  keys.forEach((key, at) => view.setFloat64(at * KEY_BYTES, key, true));
  return new Uint8Array(view.buffer);
}

export function unpackKeys({ buffer, byteOffset, length }: Uint8Array): Float64Array {
  const view = new DataView(buffer, byteOffset, length);
  return new Float64Array(length / KEY_BYTES).map((_, at) => view.getFloat64(at * KEY_BYTES, true));
}

/** How many of `own` are among `other`. */
export function countShared(own: Float64Array, other: Float64Array): number {
  let shared = 0;
  let at = 0;
  for (const key of own) {
    while (at < other.length && other[at] < key) at++;
    if (other[at] === key) shared++;
  }
  return shared;
}

/**
 * The larger of the shares of each population that the other holds. Keys are as good as random, so the lowest of
 * them are a sample, and the same one on both sides: `opening` need hold only the first of the other's `size` keys.
 */
export function measureOverlap(own: Float64Array, opening: Float64Array, size: number): number {
  const beyond = opening.length < size ? own.findIndex((key) => key > opening[opening.length - 1]) : -1;
  const sample = beyond < 0 ? own : own.subarray(0, beyond);
  return Math.max(
    countShared(sample, opening) / Math.max(1, sample.length),
    countShared(opening, sample) / opening.length,
  );
}
