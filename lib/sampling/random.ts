/**
 * The generator behind every draw. Block i of a stream is the SHA-256 of the UTF-8 text "SEED:LABEL:i", from
 * i = 0, read as eight big-endian 32-bit words. Any language can reproduce it.
 */
import { hash, randomBytes } from "node:crypto";

export const GENERATOR_NAME = "sha256-counter-v1";

const WORD_RANGE = 2 ** 32;

export interface Random {
  /** The stream's next 32-bit word. */
  word: () => number;
  /** A whole number from 0 to `bound - 1`, each equally likely. */
  integer: (bound: number) => number;
  /** A number in [0, 1), from 53 bits of two words. */
  uniform: () => number;
}

/** A fresh seed from the system's random source. */
export function createSeed(): string {
  return randomBytes(32).toString("hex");
}

/** The SHA-256 of the seed's 64 digits as text, which is logged before the first draw. */
export function commitToSeed(seed: string): string {
  return hash("sha256", seed);
}

/** A seed of its own for one part of a larger job, such as one run of a simulation. */
export function deriveSeed(seed: string, label: string): string {
  return hash("sha256", `${seed}/${label}`);
}

/** Streams with different labels are independent, so one use of chance never shifts another. */
export function createRandom(seed: string, label: string): Random {
  if (!/^[0-9a-f]{64}$/.test(seed)) throw new RangeError("A seed is 64 lower-case hexadecimal digits.");
  let block = Buffer.alloc(0);
  let offset = 0;
  let counter = 0;

  function word(): number {
    if (offset === block.length) {
      block = hash("sha256", `${seed}:${label}:${counter++}`, "buffer");
      offset = 0;
    }
    offset += 4;
    return block.readUInt32BE(offset - 4);
  }

  function integer(bound: number): number {
    if (!Number.isInteger(bound) || bound < 1 || bound > WORD_RANGE) {
      throw new RangeError(`Cannot choose among ${bound} items.`);
    }
    // Words past the last whole multiple of the bound would favour small numbers.
    const limit = WORD_RANGE - (WORD_RANGE % bound);
    let value = word();
    while (value >= limit) value = word();
    return value % bound;
  }

  return { word, integer, uniform: () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53 };
}

/** Fisher-Yates from the front, in place. */
export function shuffle<Items extends { length: number; [index: number]: unknown }>(
  items: Items,
  random: Random,
): Items {
  for (let position = 0; position < items.length - 1; position++) {
    const other = position + random.integer(items.length - position);
    [items[position], items[other]] = [items[other], items[position]];
  }
  return items;
}
