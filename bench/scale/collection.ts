import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import type { Genre, Passages } from "./passages";

/** Lengths are log-normal. With the last passage running over, they average about 2 KB. */
const MEDIAN_LENGTH = 1450;
const LENGTH_SPREAD = 0.7;
/**
 * Each document also gets rare words, standing for names, codes and slips, from a Zipf law without an end.
 * Their number of distinct values grows as the square root of the collection, which is Heaps' law.
 */
const RARE_WORDS = 8;
const RARE_WORD_SCALE = 15_000;
const SYLLABLES = [..."bdfgklmnprstvz"].flatMap((consonant) =>
  [..."aeiou"].map((vowel) => consonant + vowel),
);
const CUSTODIANS = 40;
const DAYS = Array.from({ length: 1800 }, (_, day) =>
  new Date(Date.UTC(1998, 0, 1 + day)).toISOString().slice(0, 10),
);
const LINE_END = Buffer.from('"}\n');

export interface MadeDocument {
  id: string;
  custodian: string;
  date: string;
  text: string;
}

/** The id tells the simulated reviewers the answer. Ids are no features. */
export function isRelevant(id: string): boolean {
  return id.endsWith("R");
}

function spell(rank: number): string {
  let word = "q";
  for (let rest = rank; rest > 0; rest = Math.floor(rest / SYLLABLES.length))
    word += SYLLABLES[rest % SYLLABLES.length];
  return word;
}

/**
 * Lines of JSON, the same for the same corpora; a smaller collection is the start of a larger one. They are put
 * together as bytes, since building and encoding strings would take longer than importing them.
 */
export function* makeLines(genres: Genre[], size: number, rareRanks = new Set<number>()): Generator<Buffer> {
  const { word } = createRandom(deriveSeed("scale", "collection"), "documents");
  const uniform = (): number => (word() + 0.5) / 2 ** 32;
  const pick = <Item>(items: Item[]): Item => items[Math.floor(uniform() * items.length)];
  for (let index = 0; index < size; index++) {
    const { relevant, passages } = pick(genres);
    const ranks = Array.from({ length: RARE_WORDS }, () => Math.floor(RARE_WORD_SCALE / uniform()));
    for (const rank of ranks) rareRanks.add(rank);
    const start: MadeDocument = {
      id: `DOC-${String(index).padStart(8, "0")}${relevant ? "R" : "N"}`,
      custodian: `Custodian ${1 + Math.floor(CUSTODIANS * uniform() ** 2)}`,
      date: pick(DAYS),
      text: `${ranks.map(spell).join(" ")} `,
    };
    const parts: Buffer[] = [Buffer.from(JSON.stringify(start).slice(0, -'"}'.length))];
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    for (let left = MEDIAN_LENGTH * Math.exp(LENGTH_SPREAD * normal); left > 0;) {
      const passage = pick(passages);
      parts.push(passage);
      left -= passage.length;
    }
    yield Buffer.concat([...parts, LINE_END]);
  }
}

export interface Collection {
  size: number;
  /** JSON Lines. */
  file: string;
  bytes: number;
  /** The distinct words of the passages, and the distinct rare words. */
  vocabulary: number;
}

export async function writeCollection(
  { genres, words }: Passages,
  size: number,
  file: string,
): Promise<Collection> {
  const rareRanks = new Set<number>();
  const output = createWriteStream(file, { highWaterMark: 2 ** 22 });
  await pipeline(makeLines(genres, size, rareRanks), output);
  return { size, file, bytes: output.bytesWritten, vocabulary: words + rareRanks.size };
}
