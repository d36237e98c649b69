import { readFile } from "node:fs/promises";
import path from "node:path";
import { gunzipSync } from "node:zlib";

/** Each collection, with the label that makes one of its documents relevant here. */
const SOURCES = {
  reuters21578: "acq",
  spamassassin: null,
  "enron-berkeley": null,
  "cuad-paragraphs": "license-grant",
};
const PASSAGE = /\S.{150,400}?(?:[.!?]\s|\n)|\S.{0,400}\s?/gsu;
const MOST_PER_DOCUMENT = 12;

/** Passages of real text that belong together: from one collection, and all relevant or all not. */
export interface Genre {
  relevant: boolean;
  /** Each as it would stand within a JSON string, with a space after it. */
  passages: Buffer[];
}

export interface Passages {
  /** One entry for each source document, so that a uniform pick keeps the genres' proportions. */
  genres: Genre[];
  /** How many distinct words they hold. */
  words: number;
}

export async function readPassages(corporaFolder: string): Promise<Passages> {
  const words = new Set<string>();
  const weighted: Genre[] = [];
  for (const [name, label] of Object.entries(SOURCES)) {
    const lines = gunzipSync(await readFile(path.join(corporaFolder, `${name}.jsonl.gz`))).toString();
    const genres: Genre[] = [false, true].map((relevant) => ({ relevant, passages: [] }));
    for (const line of lines.trim().split("\n")) {
      const { text, labels } = JSON.parse(line) as { text: string; labels: string[] };
      const genre = genres[Number(label !== null && labels.includes(label))];
      const plain = text.replace(/[\0-\x09\x0b-\x1f\p{Surrogate}]/gu, " ").replace(/ +/g, " ");
      const passages = plain.match(PASSAGE)?.slice(0, MOST_PER_DOCUMENT) ?? [];
      for (const passage of passages) {
        genre.passages.push(Buffer.from(JSON.stringify(`${passage} `).slice(1, -1)));
        for (const word of passage.toLowerCase().match(/[a-z]{2,}/g) ?? []) words.add(word);
      }
      if (passages.length > 0) weighted.push(genre);
    }
  }
  return { genres: weighted, words: words.size };
}
