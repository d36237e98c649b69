import { db } from "@/lib/server/db/prisma/client";

/** Whether an earlier import of the matter took the same bytes in the same way, under whatever file names. */
export async function isSameUploadAgain(importId: string): Promise<boolean> {
  const earlier = await db.$queryRaw<unknown[]>`
    SELECT earlier.id FROM "Import" AS this JOIN "Import" AS earlier USING ("matterId", size, "fileCount")
    WHERE this.id = ${importId}::uuid AND earlier.status = 'done'
      AND this.options - '{files,defaults}'::text[] = earlier.options - '{files,defaults}'::text[]
      AND (SELECT array_agg(sha256 ORDER BY sha256) FROM "ImportSource" WHERE "importId" = this.id)
        = (SELECT array_agg(sha256 ORDER BY sha256) FROM "ImportSource" WHERE "importId" = earlier.id)`;
  return earlier.length > 0;
}
