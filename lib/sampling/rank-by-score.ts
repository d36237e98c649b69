import { ALREADY_DRAWN } from "./design";
import { createRandom } from "./random";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/**
 * The objects from the lowest score to the highest, without those that `membership` marks ALREADY_DRAWN.
 * Scores are compared at single precision, and ties fall in a seeded order, never in import order.
 */
export function rankByScore(options: {
  scores: Float64Array;
  seed: string;
  membership?: Uint8Array;
}): Uint32Array {
  const { scores, seed, membership } = options;
  const salt = createRandom(seed, "ties").word();
  const singles = Float32Array.from(scores);
  const scoreKeys = new Uint32Array(singles.buffer);
  const tieKeys = new Uint32Array(scores.length);
  const order = new Uint32Array(scores.length);
  let length = 0;
  for (let index = 0; index < scores.length; index++) {
    if (membership?.[index] === ALREADY_DRAWN) continue;
    // Flipping these bits makes floating-point numbers sort as whole numbers.
    const bits = singles[index] === 0 ? 0 : scoreKeys[index];
    scoreKeys[index] = bits >>> 31 ? ~bits : bits | 0x80000000;
    tieKeys[index] = scramble(scramble(index) ^ salt);
    order[length++] = index;
  }
  return sortByKey(sortByKey(order.subarray(0, length), tieKeys), scoreKeys);
}

/** MurmurHash3's finaliser, which maps 32-bit words one to one. */
export function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** A stable radix sort: a comparison sort of a million documents would take most of a round's time. */
function sortByKey(indices: Uint32Array, keys: Uint32Array): Uint32Array {
  let source = indices;
  let target: Uint32Array = new Uint32Array(indices.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGIT_MASK + 2);
    for (let at = 0; at < source.length; at++) starts[((keys[source[at]] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < source.length; at++) {
      target[starts[(keys[source[at]] >>> shift) & DIGIT_MASK]++] = source[at];
    }
    [source, target] = [target, source];
  }
  return source;
}
