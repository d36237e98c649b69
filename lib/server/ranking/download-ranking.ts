import { BYTE_ORDER_MARK, CSV_MEDIA_TYPE, inChunks, streamCsv } from "@/lib/report/csv";
import { flatten, writeRecord } from "@/lib/report/exports/overlay";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import { AppError } from "@/lib/server/errors/app-error";
import { defineRoute, type Route } from "@/lib/server/http/define-route";
import { download } from "@/lib/server/http/download";
import { openEntries } from "./entries";
import { readRankingStatus } from "./get-ranking";

const BATCH = 20_000;
const HEADER = ["Control Number", "Tallymark Rank", "Tallymark Score"];

const FORMATS = {
  csv: { mediaType: CSV_MEDIA_TYPE, write: (rows: AsyncIterable<string[]>) => streamCsv(HEADER, rows) },
  dat: { mediaType: "text/plain", write: (rows: AsyncIterable<string[]>) => inChunks(writeLoadFile(rows)) },
};

async function* writeLoadFile(rows: AsyncIterable<string[]>): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + writeRecord(HEADER);
  for await (const row of rows) yield writeRecord(row.map(flatten));
}

async function* listRows(matterId: string, countId: string, total: number): AsyncGenerator<string[]> {
  const readEntries = await openEntries(countId);
  for (let offset = 0; offset < total; offset += BATCH) {
    const entries = await readEntries(offset, BATCH);
    const ids = await readExternalIds({ matterId, documentIds: entries.map(({ documentId }) => documentId) });
    yield* entries.map(({ rank, score }, at) => [ids[at], String(rank), score.toFixed(1)]);
  }
}

/** Every document's rank and score, best first, to overlay on a review platform by its id. */
export async function downloadRanking(options: {
  matterId: string;
  countId: string;
  actorId: string;
  format: keyof typeof FORMATS;
}): Promise<Parameters<typeof download>[0]> {
  const { matterId, countId, actorId, format } = options;
  const { status, total } = await readRankingStatus(countId);
  if (status !== "ready") {
    throw new AppError(
      "conflict",
      "This count's documents are not ranked yet. Rank them on its Ranking tab, once it is final.",
    );
  }
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId, type: "count.ranking_downloaded", data: { countId, format } }),
  );
  const { mediaType, write } = FORMATS[format];
  return {
    fileName: `count-${countId.slice(0, 8)}-ranking.${format}`,
    mediaType,
    content: write(listRows(matterId, countId, total)),
  };
}

export function defineRankingDownload(format: keyof typeof FORMATS): Route {
  return defineRoute({
    summary: `Download every document's rank and score as an overlay (${format.toUpperCase()})`,
    permission: "matter:manage",
    response: FORMATS[format].mediaType,
    handle: async ({ matterId, params: { countId }, actor }) =>
      download(await downloadRanking({ matterId, countId, actorId: actor.id, format })),
  });
}
