import path from "node:path";
import { createMatter } from "@/test/builders/people";
import type { TallymarkProcess } from "@/test/tallymark-process";
import { Client } from "./client";
import { type Collection, writeCollection } from "./collection";
import { type CountFigures, measureCount } from "./measure-count";
import { measureImport, settle, timeBareCopy, upload, watchImport } from "./measure-import";
import { measureReviewers, type ReviewerFigures } from "./measure-reviewers";
import { measureSearch, type SearchFigures } from "./measure-search";
import type { Passages } from "./passages";
import { type PeakBytes, readPeakMemory } from "./peak-memory";

/** Enough to keep the worker importing for as long as the reviewers are timed. */
const BACKGROUND_DOCUMENTS = 300_000;

export interface SizeFigures {
  collection: Collection;
  copySeconds: number;
  rawCopySeconds: number;
  uploadSeconds: number;
  importSeconds: number;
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
  await settle();
  const search = await logged("Search", measureSearch(manager, access.matterId));
  const count = await logged("Count", measureCount(manager, access.matterId));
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
    search,
    count,
    reviewers,
    memory: readPeakMemory(server),
  };
}
