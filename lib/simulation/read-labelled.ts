import { open } from "node:fs/promises";
import { createInterface } from "node:readline";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";

import { z } from "zod";

import type { FeaturesVersion } from "@/lib/sampling/methods";
import { type Corpus, createCorpusBuilder, FEATURE_EXTRACTORS, FEATURE_VERSION } from "@/lib/scoring";
import type { DocumentSource } from "@/lib/scoring/build-population";
import { createMatchCounter } from "@/lib/search/count-matches";

/** A field that every labelled file has: the band of its text's length, for methods that need groups. */
export const LENGTH_FIELD = "text-length";
const LENGTH_BANDS = [125, 250, 500, 1000, 2000];

const header = z.string().nullish().catch(null);
const lineSchema = z.looseObject({
  text: z.string(),
  labels: z.array(z.string()),
  subject: header,
  from: header,
  custodian: header,
});

export interface LabelledCollection extends DocumentSource {
  /** In the version of the features that the file was read with. */
  readCorpus: () => Corpus;
  /** Each document's labels. */
  labels: string[][];
}

/** Reads JSON Lines of {"text", "labels", ...}, gzipped or not. Of the other fields it keeps those named. */
export async function readLabelled(
  path: string,
  fields: readonly string[] = [],
  features: FeaturesVersion = FEATURE_VERSION,
  searchQueries: readonly string[] = [],
): Promise<LabelledCollection> {
  const builder = createCorpusBuilder();
  let corpus: Corpus | undefined;
  const labels: string[][] = [];
  const columns = new Map([LENGTH_FIELD, ...fields].map((field) => [field, [] as (string | null)[]]));
  const countMatches = createMatchCounter(searchQueries);
  const matches: number[] = [];
  let lineNumber = 0;
  try {
    for await (const line of createInterface({ input: await openText(path), crlfDelay: Infinity })) {
      lineNumber++;
      if (line.trim() === "") continue;
      const document = parseLine(line.trim(), lineNumber);
      builder.add(FEATURE_EXTRACTORS[features](document));
      labels.push(document.labels);
      matches.push(countMatches(document));
      for (const [field, values] of columns) {
        const value = field === LENGTH_FIELD ? nameLengthBand(document.text.length) : document[field];
        values.push(value === undefined || value === null ? null : String(value));
      }
    }
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${explainReadError(error as NodeJS.ErrnoException)}`, {
      cause: error,
    });
  }
  if (labels.length === 0) throw new Error(`${path} holds no documents.`);
  for (const [field, values] of columns) {
    if (values.every((value) => value === null))
      throw new Error(`No document in ${path} has the field "${field}".`);
  }
  return {
    size: labels.length,
    labels,
    readCorpus: () => (corpus ??= builder.finish()),
    readField: async (field) => columns.get(field) ?? [],
    countMatches: () => Uint16Array.from(matches),
  };
}

async function openText(path: string): Promise<Readable> {
  const stream = (await open(path)).createReadStream();
  // Peeking, not seeking, so that the file may be a pipe.
  await new Promise((resolve, reject) => stream.once("readable", () => resolve(null)).once("error", reject));
  const start: Buffer | null = stream.read();
  if (start === null) return stream;
  stream.unshift(start);
  // A failure destroys the last stream, which is how the reader hears of it.
  return start[0] === 0x1f ? pipeline(stream, createGunzip(), () => {}) : stream;
}

function parseLine(line: string, lineNumber: number): z.infer<typeof lineSchema> {
  try {
    return lineSchema.parse(JSON.parse(line));
  } catch {
    throw new Error(`line ${lineNumber} is not a JSON object like {"text": "...", "labels": ["..."]}.`);
  }
}

export function explainReadError(
  { code, message }: NodeJS.ErrnoException,
  wanted = "a .jsonl or .jsonl.gz file",
): string {
  if (code === "ENOENT") return "there is no such file.";
  if (code === "EISDIR") return `it is a folder. Name ${wanted}.`;
  return code?.startsWith("Z_") ? `its compression is damaged (${message}).` : message;
}

function nameLengthBand(length: number): string {
  const limit = LENGTH_BANDS.find((band) => length < band);
  return limit ? `under ${limit} characters` : `${LENGTH_BANDS.at(-1)} characters or more`;
}
