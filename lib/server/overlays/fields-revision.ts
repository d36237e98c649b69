import { db, type Transaction } from "@/lib/server/db/prisma/client";

/** The number of the matter's newest overlay, or 0. Values read as of it never change. */
export async function readFieldsRevision(matterId: string, tx: Transaction = db): Promise<number> {
  const { _max } = await tx.import.aggregate({
    where: { matterId, status: "done" },
    _max: { revision: true },
  });
  return _max.revision ?? 0;
}
