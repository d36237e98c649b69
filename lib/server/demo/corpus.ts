/** The SpamAssassin public corpus, labelled by that project's volunteers, as scripts/build/demo.js packs it. */
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { brotliDecompress } from "node:zlib";
import { packagePath } from "@/lib/installation";

export interface CorpusMessage {
  id: string;
  /** In bytes. */
  size: number;
  isSpam: boolean;
}

let messages: Promise<Map<string, CorpusMessage>> | undefined;

function readPacked(name: string): Promise<Buffer> {
  return readFile(/* turbopackIgnore: true */ packagePath("generated", "demo", name));
}

async function listMessages(): Promise<Map<string, CorpusMessage>> {
  const index = JSON.parse(String(await readPacked("index.json"))) as Omit<CorpusMessage, "id">[];
  return new Map(
    index.map((message, place) => {
      const id = `MSG-${String(place + 1).padStart(5, "0")}`;
      return [id, { id, ...message }];
    }),
  );
}

/** By id. */
export function loadCorpus(): Promise<Map<string, CorpusMessage>> {
  return (messages ??= listMessages());
}

export async function* readMessages(): AsyncGenerator<{ id: string; bytes: Buffer }> {
  const all = await promisify(brotliDecompress)(await readPacked("messages.br"));
  let offset = 0;
  for (const { id, size } of (await loadCorpus()).values()) {
    yield { id, bytes: all.subarray(offset, (offset += size)) };
  }
}
