import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { inChunks } from "@/lib/report/csv";
import { createRandom, deriveSeed } from "@/lib/sampling/random";
import { type Genre, listWords } from "./passages";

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
const [FIRST_DAY, DAYS] = [Date.UTC(1998, 0, 1), 1800];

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

/** The same for the same corpora, and a smaller collection is the start of a larger one. */
export function* makeDocuments(
  genres: Genre[],
  size: number,
  rareRanks = new Set<number>(),
): Generator<MadeDocument> {
  const { word } = createRandom(deriveSeed("scale", "collection"), "documents");
  const uniform = (): number => (word() + 0.5) / 2 ** 32;
  const pick = <Item>(items: Item[]): Item => items[Math.floor(uniform() * items.length)];
  for (let index = 0; index < size; index++) {
    const { relevant, passages } = pick(genres);
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const length = MEDIAN_LENGTH * Math.exp(LENGTH_SPREAD * normal);
    let text = "";
    for (let count = 0; count < RARE_WORDS; count++) {
      const rank = Math.floor(RARE_WORD_SCALE / uniform());
      rareRanks.add(rank);
      text += `${spell(rank)} `;
    }
    while (text.length < length) text += `${pick(passages)} `;
    yield {
      id: `DOC-${String(index).padStart(8, "0")}${relevant ? "R" : "N"}`,
      custodian: `Custodian ${1 + Math.floor(CUSTODIANS * uniform() ** 2)}`,
      date: new Date(FIRST_DAY + Math.floor(DAYS * uniform()) * 86_400_000).toISOString().slice(0, 10),
      text,
    };
  }
}

export interface Collection {
  size: number;
  /** JSON Lines. */
  file: string;
  textBytes: number;
  /** The distinct words of the passages, and the distinct rare words. */
  vocabulary: number;
}

export async function writeCollection(genres: Genre[], size: number, file: string): Promise<Collection> {
  const rareRanks = new Set<number>();
  let textBytes = 0;
  function* lines(): Generator<string> {
    for (const document of makeDocuments(genres, size, rareRanks)) {
      textBytes += Buffer.byteLength(document.text);
      yield `${JSON.stringify(document)}\n`;
    }
  }
  await pipeline(inChunks(lines()), createWriteStream(file, { highWaterMark: 2 ** 22 }));
  const words = new Set([...new Set(genres)].flatMap(({ passages }) => passages.flatMap(listWords)));
  return { size, file, textBytes, vocabulary: words.size + rareRanks.size };
}
