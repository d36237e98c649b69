import { CSV_MEDIA_TYPE, streamCsv } from "@/lib/report/csv";
import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { readExternalIds } from "@/lib/server/documents/read-field-values";
import { AppError } from "@/lib/server/errors/app-error";
import type { download } from "@/lib/server/http/download";
import type { CountActor } from "../course/change-count";
import { readStart } from "../rounds/read-start";
import { filterReviewed, MISSED } from "./list-reviewed";

/** The missed documents that the sample found. The list is made to be handed over, so it holds only ids and piles. */
export async function downloadMissed({
  matterId,
  ...target
}: CountActor & { matterId: string }): Promise<Parameters<typeof download>[0]> {
  const { countId, actorId } = target;
  if (!(await readStart(countId)).validation) {
    throw new AppError("conflict", "This count validates no review, so it has no missed documents.");
  }
  const { visibility, reviewed } = await filterReviewed(target, MISSED);
  if (visibility.isSealed) {
    throw new AppError(
      "conflict",
      "You check this count, and checks are blind. Download the list once they are made.",
    );
  }
  const count = await db.count.findUniqueOrThrow({ where: { id: countId }, select: { status: true } });
  const ids = await readExternalIds({ matterId, documentIds: reviewed.map(({ documentId }) => documentId) });
  const data = { countId, documents: ids.length };
  await db.$transaction((tx) =>
    recordEvent(tx, { matterId, actorId, type: "count.missed_downloaded", data }),
  );
  return {
    fileName: `count-${countId.slice(0, 8)}-missed${count.status === "final" ? "" : "-provisional"}.csv`,
    mediaType: CSV_MEDIA_TYPE,
    content: streamCsv(
      ["Document", "Pile"],
      reviewed.map(({ pile }, at) => [ids[at], pile]),
    ),
  };
}
