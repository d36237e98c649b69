import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";

interface RenameMatterOptions {
  matterId: string;
  actorId: string;
  name: string;
}

export async function renameMatter({ matterId, actorId, name }: RenameMatterOptions): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.matter.update({ where: { id: matterId }, data: { name } });
    await recordEvent(tx, { matterId, actorId, type: "matter.renamed", data: { name } });
  });
}
