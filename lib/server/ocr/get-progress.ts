import { z } from "zod";
import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";

const FAILURES_LISTED = 100;
/** The pace is that of the last pages, within this many seconds. */
const [PACE_PAGES, PACE_SECONDS] = [200, 900];
/** No worker has touched a page for this long. */
const STALLED_SECONDS = 30;

export const ocrProgressSchema = z.object({
  state: z
    .enum(["none", "reading", "waiting", "paused", "done"])
    .describe(
      '"none" is a matter without scans, and "waiting" one whose pages no worker is reading just now.',
    ),
  filesToCheck: z.int().describe("PDFs and pictures whose scanned pages are still to be found."),
  pages: z.object({ read: z.int(), failed: z.int(), waiting: z.int() }),
  documents: z.int().describe("Those that have recognised text."),
  secondsLeft: z.number().nullable().describe("For the pages found so far. Null until there is a pace."),
  failures: z
    .array(
      z.object({ documentId: z.int(), externalId: z.string(), page: z.int().nullable(), reason: z.string() }),
    )
    .describe(`The first ${FAILURES_LISTED}. Without a page, the whole file could not be opened.`),
});
export type OcrProgress = z.infer<typeof ocrProgressSchema>;

type Tally = OcrProgress["pages"] &
  Pick<OcrProgress, "filesToCheck" | "documents"> & {
    isPaused: boolean;
    isActive: boolean;
    pace: number | null;
  };

function findState({ read, failed, waiting, filesToCheck, isPaused, isActive }: Tally): OcrProgress["state"] {
  if (isPaused) return "paused";
  if (waiting + filesToCheck > 0) return isActive ? "reading" : "waiting";
  return read + failed > 0 ? "done" : "none";
}

/** Call it when there is work again, so that the idle time before does not pass for slowness. */
export async function restartPace(tx: RawQueries, matterId: string): Promise<void> {
  await tx.$executeRaw`UPDATE "Recognition" SET "resumedAt" = now() WHERE "matterId" = ${matterId}::uuid`;
}

export async function getOcrProgress(matterId: string): Promise<OcrProgress> {
  const [tally] = await db.$queryRaw<Tally[]>`
    WITH own AS NOT MATERIALIZED (SELECT * FROM "ScanPage" WHERE "matterId" = ${matterId}::uuid),
      matter AS (SELECT * FROM "Recognition" WHERE "matterId" = ${matterId}::uuid),
      recent AS (
        SELECT "startedAt", "finishedAt" FROM own
        WHERE page > 0 AND "finishedAt" > greatest(now() - ${PACE_SECONDS}::int * interval '1 second', (SELECT "resumedAt" FROM matter))
        ORDER BY "finishedAt" DESC LIMIT ${PACE_PAGES}::int)
    SELECT count(*) FILTER (WHERE state = 'read')::int AS read, count(*) FILTER (WHERE state = 'failed')::int AS failed,
      count(*) FILTER (WHERE state = 'waiting' AND page > 0)::int AS waiting,
      count(*) FILTER (WHERE state = 'waiting' AND page = 0)::int AS "filesToCheck",
      (SELECT count(DISTINCT "documentId")::int FROM "TextRevision" WHERE "matterId" = ${matterId}::uuid) AS documents,
      coalesce((SELECT "isPaused" FROM matter), false) AS "isPaused",
      coalesce(max(greatest("leasedUntil", "finishedAt")) > now() - ${STALLED_SECONDS}::int * interval '1 second', false) AS "isActive",
      (SELECT extract(epoch FROM max("finishedAt") - min("startedAt"))::float8 / count(*) FROM recent HAVING count(*) > 0) AS pace
    FROM own`;
  const failures = await db.$queryRaw<OcrProgress["failures"]>`
    SELECT "documentId", "externalId", nullif(page, 0) AS page, problem AS reason
    FROM "ScanPage" p JOIN "Document" d ON d.id = p."documentId"
    WHERE p."matterId" = ${matterId}::uuid AND state = 'failed' ORDER BY "documentId", p.page LIMIT ${FAILURES_LISTED}::int`;
  const { read, failed, waiting, filesToCheck, documents, pace } = tally;
  const state = findState(tally);
  const secondsLeft =
    state === "reading" && pace !== null && waiting > 0 ? Math.ceil(Math.max(0, pace) * waiting) : null;
  return { state, filesToCheck, pages: { read, failed, waiting }, documents, secondsLeft, failures };
}
