import { recordEvent } from "@/lib/server/audit/record-event";
import { announceAccessChange } from "@/lib/server/auth/announce-access-change";
import { db, type Transaction } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import type { Actor } from "@/lib/server/matters/permissions";
import { lockMembers } from "@/lib/server/members/lock-members";
import type { MatterDeletion } from "./events";

/** A million documents take minutes. */
const TIME_LIMIT = { timeout: 3_600_000 };

interface DeleteMatterOptions {
  actor: Actor;
  matterId: string;
  /** The matter's name, as confirmation. */
  name: string;
}

/** A page shows a run of spaces as one, and the user types what the page shows. */
function asShown(name: string): string {
  return name.normalize().replace(/\s+/g, " ").trim();
}

async function findMatter(tx: Transaction, id: string): Promise<{ id: string; name: string }> {
  const matter = await tx.matter.findUnique({ where: { id } });
  if (!matter) throw new AppError("not_found", "There is no such matter. It may be deleted already.");
  return matter;
}

async function erase(tx: Transaction, actor: Actor, matterId: string): Promise<void> {
  // A running import takes a moment to let go of the matter.
  await tx.$executeRaw`SET LOCAL lock_timeout = 0`;
  await lockMembers(tx, matterId);
  const { name } = await findMatter(tx, matterId);
  // Decisions lock their count before they touch the matter; the other order would deadlock with them.
  const counts = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Count" WHERE "matterId" = ${matterId}::uuid ORDER BY id FOR NO KEY UPDATE`;
  const chains = await tx.$queryRaw<MatterDeletion["chains"]>`
    SELECT DISTINCT ON (chain) chain, sequence, hash FROM "AuditEvent"
    WHERE "matterId" = ${matterId}::uuid ORDER BY chain, sequence DESC`;
  const documents = await tx.document.count({ where: { matterId } });
  await tx.matter.delete({ where: { id: matterId } });
  await announceAccessChange(tx);
  await recordEvent(tx, {
    actorId: actor.id,
    type: "matter.deleted",
    data: { matterId, name, documents, counts: counts.length, chains },
  });
}

/** Erases a matter with everything in it, and records that on the server's chain. */
export async function deleteMatter({ actor, matterId, name }: DeleteMatterOptions): Promise<void> {
  const matter = await findMatter(db, matterId);
  if (asShown(name) !== asShown(matter.name)) {
    throw new AppError("invalid", "That is not this matter's name, so nothing was deleted. Type it exactly.");
  }
  // A running import holds the matter's row until it sees, from outside this deletion, that it is cancelled.
  await db.import.updateMany({
    where: { matterId, status: { in: ["queued", "running"] } },
    data: { status: "cancelled", finishedAt: new Date() },
  });
  await db.$transaction((tx) => erase(tx, actor, matter.id), TIME_LIMIT);
}
