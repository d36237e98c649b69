import { Prisma } from "@/generated/prisma/client";

/** Equal for two imports of the same files, under whatever names. */
export function selectHashes(importId: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(SELECT array_agg(sha256 ORDER BY sha256) FROM "ImportSource" WHERE "importId" = ${importId})`;
}
