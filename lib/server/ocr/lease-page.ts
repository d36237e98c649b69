/** Workers share the pages by leases, which lapse when a worker is killed. */
import { Prisma, type ScanPage } from "@/generated/prisma/client";
import { db } from "@/lib/server/db/prisma/client";

const RENEW_EVERY_MS = 4000;
const LEASE = Prisma.sql`now() + interval '15 seconds'`;
const IS_FREE = Prisma.sql`p.state = 'waiting' AND (p."leasedUntil" IS NULL OR p."leasedUntil" < now())`;

/** In the order in which reviewers will meet them. A decided one may still be seen by a manager or a checker. */
const DRAWN_PAGE = Prisma.sql`
  SELECT p."documentId", p.page FROM "Count" c
  JOIN "Recognition" r ON r."matterId" = c."matterId" AND NOT r."isPaused"
  JOIN "Draw" d ON d."countId" = c.id JOIN "ScanPage" p ON p."documentId" = d."documentId"
  WHERE c.status IN ('running', 'paused') AND ${IS_FREE}
  ORDER BY c.status, d.outcome IS NOT NULL, d.position, p.page LIMIT 1 FOR UPDATE OF p SKIP LOCKED`;

/** Matters take turns by chance. Within one, pages are all found before any is read, so that the time left is known. */
const ANY_PAGE = Prisma.sql`
  SELECT free.* FROM (SELECT "matterId" FROM "Recognition" WHERE NOT "isPaused" ORDER BY random()) r, LATERAL (
    SELECT p."documentId", p.page FROM "ScanPage" p WHERE p."matterId" = r."matterId" AND ${IS_FREE}
    ORDER BY p.page > 0, p."documentId", p.page LIMIT 1 FOR UPDATE SKIP LOCKED) free
  LIMIT 1`;

export function keyOf({ documentId, page }: ScanPage): Pick<ScanPage, "documentId" | "page"> {
  return { documentId, page };
}

export async function hasFreePage(): Promise<boolean> {
  return (await db.$queryRaw<unknown[]>(ANY_PAGE)).length > 0;
}

export async function leasePage(): Promise<ScanPage | undefined> {
  for (const choice of [DRAWN_PAGE, ANY_PAGE]) {
    const [page] = await db.$queryRaw<ScanPage[]>`
      WITH chosen AS MATERIALIZED (${choice})
      UPDATE "ScanPage" s SET "leasedUntil" = ${LEASE}, "startedAt" = now(), attempts = attempts + 1
      FROM chosen WHERE s."documentId" = chosen."documentId" AND s.page = chosen.page RETURNING s.*`;
    if (page) return page;
  }
}

export async function keepingLease<Result>(
  { documentId, page }: ScanPage,
  work: () => Promise<Result>,
): Promise<Result> {
  // Should a renewal fail, the worst is that two workers read the page.
  const renew = (): Promise<unknown> =>
    db.$executeRaw`
      UPDATE "ScanPage" SET "leasedUntil" = ${LEASE}
      WHERE "documentId" = ${documentId}::int AND page = ${page}::int AND "leasedUntil" IS NOT NULL`.catch(
      () => {},
    );
  const timer = setInterval(renew, RENEW_EVERY_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

/** For a failure that was no fault of the page's. */
export async function returnPage(page: ScanPage): Promise<void> {
  await db.scanPage.updateMany({
    where: keyOf(page),
    data: { leasedUntil: null, attempts: page.attempts - 1 },
  });
}
