import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createMatter } from "@/test/builders/people";
import type { TallymarkProcess } from "@/test/tallymark-process";
import { Client } from "./client";
import { type Collection, writeCollection } from "./collection";
import { type CountFigures, measureCount } from "./measure-count";
import { measureImport, settle, timeBareCopy, upload, watchImport } from "./measure-import";
import { measureReviewers, type ReviewerFigures } from "./measure-reviewers";
import { type IndexFigures, measureIndex, measureSearch, type SearchFigures } from "./measure-search";
import type { Passages } from "./passages";
import { type PeakBytes, readPeakMemory } from "./peak-memory";

/** Enough to keep the worker importing for as long as the reviewers are timed. */
const BACKGROUND_DOCUMENTS = 300_000;
/** From the import's end until a manager has typed a question and starts the count. */
const TYPING_MILLISECONDS = 20_000;

export interface SizeFigures {
  collection: Collection;
  copySeconds: number;
  rawCopySeconds: number;
  uploadSeconds: number;
  importSeconds: number;
  index: IndexFigures;
  search: SearchFigures;
  count: CountFigures;
  reviewers: ReviewerFigures;
  memory: PeakBytes;
}

export async function logged<Result>(step: string, work: Promise<Result>): Promise<Result> {
  const start = Date.now();
  const result = await work;
  console.error(`${step} (${Math.round((Date.now() - start) / 1000)} s): ${JSON.stringify(result)}`);
  return result;
}

/** Puts one collection through a running server, in a matter of its own. */
export async function measureSize(
  server: TallymarkProcess,
  passages: Passages,
  size: number,
): Promise<SizeFigures> {
  const file = path.join(server.dataFolder, "collection.jsonl");
  const collection = await logged("Collection", writeCollection(passages, size, file));
  const access = await createMatter({ name: "Scale" });
  const manager = await Client.signIn(server.url, access.actor);
  const copySeconds = await logged("Bare COPY", timeBareCopy(collection, "standard"));
  const rawCopySeconds = await logged("Uncompressed COPY", timeBareCopy(collection, "uncompressed"));
  const imported = await logged("Import", measureImport(manager, access.matterId, collection));
  const indexing = logged("Index", measureIndex(access.matterId));
  await Promise.all([settle(), sleep(TYPING_MILLISECONDS)]);
  const count = await logged("Count", measureCount(manager, access.matterId));
  const index = await indexing;
  const search = await logged("Search", measureSearch(manager, access.matterId));
  const background = await writeCollection(passages, Math.min(2 * size, BACKGROUND_DOCUMENTS), file);
  const importId = await upload(
    manager,
    (await createMatter({ manager: access.actor })).matterId,
    background,
  );
  const reviewers = await logged("Reviewers", measureReviewers({ url: server.url, access, importId }));
  await watchImport(manager, importId, ({ status }) => status === "done");
  return {
    collection,
    copySeconds,
    rawCopySeconds,
    ...imported,
    index,
    search,
    count,
    reviewers,
    memory: readPeakMemory(server),
  };
}
