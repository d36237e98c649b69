// A count's documents as they were counted, in JSON Lines: a line that names the format, then one for each document.
import { z } from "zod";
import { decodeSource } from "./bytes/encoding";
import { readHead, type Source } from "./bytes/source";
import { LineSplitter } from "./tables/split-json";

const FORMAT = "tallymark-population-text";

const optionalText = z.string().nullable();

/** All that the scorer, the hints and the groups can read of a document. */
const countedDocumentSchema = z.object({
  id: z.string(),
  text: z.string(),
  subject: optionalText,
  from: optionalText,
  date: optionalText,
  custodian: optionalText,
  metadata: z.record(z.string(), z.string()),
});
export type CountedDocument = z.infer<typeof countedDocumentSchema>;

export async function* writePopulationText(
  about: { countId: string; documents: number },
  documents: AsyncIterable<CountedDocument>,
): AsyncGenerator<string> {
  yield `${JSON.stringify({ format: FORMAT, version: 1, ...about })}\n`;
  for await (const document of documents) yield `${JSON.stringify(document)}\n`;
}

export async function isPopulationText(source: Source): Promise<boolean> {
  return (await readHead(source, 64)).includes(`{"format":"${FORMAT}"`);
}

export async function* readPopulationText(source: Source): AsyncGenerator<CountedDocument> {
  // A document's longest text, escaped, is longer than any row of a table.
  const splitter = new LineSplitter(Infinity);
  function* parse(text: string): Generator<CountedDocument> {
    for (const { line, json } of splitter.write(text)) {
      if (line === 1 || !json) continue;
      let document: CountedDocument;
      try {
        document = countedDocumentSchema.parse(JSON.parse(json));
      } catch {
        throw new Error(`Line ${line} of ${source.name} is cut short or was changed. Download it again.`);
      }
      yield document;
    }
  }
  for await (const text of decodeSource(source, "utf-8")) yield* parse(text);
  yield* parse("\n");
}
