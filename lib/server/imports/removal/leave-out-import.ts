import { z } from "zod";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { getImport, type ImportView, viewImport } from "../get-import";
import { waitForStartingCounts } from "../hold-imports";
import { lockImport, refuseInThisState } from "../lock-import";
import { countDocuments } from "./check-removal";

export const reasonSchema = z
  .string()
  .trim()
  .max(1000)
  .default("")
  .describe("For the log and later reports.");
export const leaveOutSchema = z.strictObject({ leftOut: z.boolean(), reason: reasonSchema });

/** Leaves an import's documents out of the counts that start from now on, or takes them back. */
export async function leaveOutImport({
  importId,
  actorId,
  leftOut,
  reason = "",
}: z.input<typeof leaveOutSchema> & { importId: string; actorId: string }): Promise<ImportView> {
  const { matterId } = await getImport(importId);
  return db.$transaction(async (tx) => {
    await waitForStartingCounts(tx, matterId);
    const held = await lockImport(tx, importId);
    const { name, kind, status, leftOutAt } = held;
    if (status !== "done") throw refuseInThisState(held);
    if (kind === "overlay")
      throw new AppError(
        "invalid",
        "An overlay has no documents to leave out. Remove it, or correct it with another.",
      );
    if (leftOut === (leftOutAt !== null)) return viewImport(held);
    const changed = await tx.import.update({
      where: { id: importId },
      data: { leftOutAt: leftOut ? new Date() : null },
    });
    const data = { importId, name, kind, documents: countDocuments(held), reason };
    await recordEvent(tx, {
      matterId,
      actorId,
      type: leftOut ? "import.left_out" : "import.taken_back",
      data,
    });
    return viewImport(changed);
  });
}
