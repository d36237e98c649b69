/** Nothing queues OCR. It looks over each finished import by itself, whichever release loaded it. */
import { db } from "@/lib/server/db/prisma/client";
import type { RawQueries } from "@/lib/server/db/queries";
import { giveWay } from "@/lib/server/queue/give-way";
import { restartPace } from "./get-progress";

const DOCUMENTS_PER_QUERY = 20_000;
/** Text that is longer than this for each page is certainly more than stamps. */
const STAMP_BYTES = 500;
/** In hexadecimal: PNG, JPEG, GIF, both TIFFs, BMP, WebP and HEIC. */
const PICTURE =
  "^(89504e47|ffd8ff|47494638|49492a00|4d4d002a|424d.{8}0{8}|52494646.{8}57454250|.{8}6674797068656963)";

interface Unlisted {
  importId: string;
  matterId: string;
  from: number;
  last: number;
}

/** A matter's imports have ascending ids, so one cursor tells which of them are new. */
export async function findUnlisted(): Promise<Unlisted | undefined> {
  const [next] = await db.$queryRaw<Unlisted[]>`
    SELECT i.id AS "importId", i."matterId", i."lastDocumentId" AS last,
      greatest(i."firstDocumentId", r."lastDocumentId" + 1) AS "from"
    FROM "Import" i LEFT JOIN "Recognition" r USING ("matterId")
    WHERE i.status = 'done' AND i."lastDocumentId" > coalesce(r."lastDocumentId", 0)
    ORDER BY i."lastDocumentId" LIMIT 1`;
  return next;
}

async function listRun({ importId, matterId, from, last }: Unlisted): Promise<void> {
  const to = Math.min(last, from + DOCUMENTS_PER_QUERY - 1);
  await db.$transaction(async (tx) => {
    const moved = await tx.$executeRaw`
      INSERT INTO "Recognition" ("matterId", "lastDocumentId") SELECT id, ${to}::int FROM "Matter" WHERE id = ${matterId}::uuid
      ON CONFLICT ("matterId") DO UPDATE SET "lastDocumentId" = ${to}::int WHERE "Recognition"."lastDocumentId" < ${from}::int`;
    // Another worker has just done it.
    if (moved === 0) return;
    const listed = await tx.$executeRaw`
      INSERT INTO "ScanPage" ("documentId", page, "matterId", "importId")
      SELECT d.id, 0, d."matterId", d."importId" FROM "Document" d
      LEFT JOIN (
        SELECT "documentId", count(*) AS pages FROM "PageImage"
        WHERE "documentId" BETWEEN ${from}::int AND ${to}::int GROUP BY 1) images ON images."documentId" = d.id
      WHERE d.id BETWEEN ${from}::int AND ${to}::int AND d."importId" = ${importId}::uuid
        AND CASE
          WHEN octet_length(d.text) < images.pages * ${STAMP_BYTES}::int THEN true
          WHEN d."nativeFileId" IS NULL OR d.kind = 'email' THEN false
          ELSE (
            SELECT position('%PDF-'::bytea IN substr(bytes, 1, 1024)) > 0 OR encode(substr(bytes, 1, 12), 'hex') ~ ${PICTURE}
            FROM "FileChunk" WHERE "fileId" = d."nativeFileId" AND "offset" = 0) END
        AND NOT EXISTS (SELECT FROM "ScanPage" WHERE "documentId" = d.id)`;
    if (listed > 0) await restartPace(tx, matterId);
  });
}

/** After a removal. On another server, ids beyond the matter's last document may be given to new ones. */
export async function rewindListing(tx: RawQueries, matterId: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Recognition" r SET "lastDocumentId" = least(r."lastDocumentId",
      (SELECT coalesce(max(i."lastDocumentId"), 0) FROM "Import" i WHERE i."matterId" = r."matterId"))
    WHERE "matterId" = ${matterId}::uuid`;
}

/** Enters each new document that may hold scans, as its page 0. */
export async function listScans(): Promise<void> {
  for (let run = await findUnlisted(); run; run = await findUnlisted()) {
    await listRun(run);
    await giveWay();
  }
}
