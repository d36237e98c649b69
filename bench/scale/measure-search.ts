import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/server/db/prisma/client";
import { findImportRanges } from "@/lib/server/documents/scope-query";
import type { DocumentPage } from "@/lib/server/documents/search-documents";
import { listSegments } from "@/lib/server/search/segments";
import type { Client } from "./client";
import { timeSeconds } from "./timing";

const LONGEST_WAIT_MILLISECONDS = 30 * 60_000;
const TEN_TERMS =
  "California OR CPUC OR tariff* OR pipeline OR merger OR acqui* OR licens* OR dividend OR FERC OR (gas NOT oil)";

export interface IndexFigures {
  /** Until the last segment is stored. It includes the job's wait after a large import. */
  seconds: number;
  bytes: number;
}

export interface SearchFigures {
  commonWordSeconds: number;
  /** The slowest of several, each through every document. */
  absentWordSeconds: number;
  /** Each term's hits and unique hits, from the index alone. */
  tenTermsSeconds: number;
  /** The hits of a phrase and of a w/5, for which the documents that hold their words are read. */
  phraseSeconds: number;
  scopeSeconds: number;
}

async function sizeIndex(): Promise<number> {
  const [{ bytes }] = await db.$queryRaw<{ bytes: number }[]>`
    SELECT pg_total_relation_size('"SearchPage"')::float8 AS bytes`;
  return bytes;
}

async function waitForIndex(matterId: string): Promise<void> {
  const [ranges, deadline] = [await findImportRanges(matterId), Date.now() + LONGEST_WAIT_MILLISECONDS];
  while ((await listSegments(matterId, ranges)).some(({ needsIndexing }) => needsIndexing)) {
    if (Date.now() > deadline) throw new Error("The search index was not built in half an hour.");
    await sleep(500);
  }
}

/** Call it as soon as the import has ended. */
export async function measureIndex(matterId: string): Promise<IndexFigures> {
  const bytesBefore = await sizeIndex();
  const seconds = await timeSeconds(() => waitForIndex(matterId));
  return { seconds, bytes: (await sizeIndex()) - bytesBefore };
}

export async function measureSearch(manager: Pick<Client, "api">, matterId: string): Promise<SearchFigures> {
  const search = (query: string, after = 0): Promise<DocumentPage> =>
    manager.api(`/matters/${matterId}/documents/search`, { query, after });
  const timeWholeSearch = (query: string): Promise<number> =>
    timeSeconds(async () => {
      for (let after: number | null = 0; after !== null;) ({ next: after } = await search(query, after));
    });
  const timeHits = (query: string): Promise<number> =>
    timeSeconds(() => manager.api(`/matters/${matterId}/documents/term-hits`, { query }));

  await search("");
  const commonWordSeconds = await timeSeconds(() => search("acquisition"));
  const absent: number[] = [];
  for (const query of ["unheardofword", "stationation", "unheardof*", '"the unheardofword"', "龘靐"]) {
    absent.push(await timeWholeSearch(query));
  }
  return {
    commonWordSeconds,
    absentWordSeconds: Math.max(...absent),
    tenTermsSeconds: await timeHits(TEN_TERMS),
    phraseSeconds: await timeHits('"natural gas" OR (price w/5 cap*)'),
    scopeSeconds: await timeSeconds(() =>
      manager.api(`/matters/${matterId}/scope-size`, { custodians: ["Custodian 1"], duplicates: "once" }),
    ),
  };
}
