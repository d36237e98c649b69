import type { Count } from "@/generated/prisma/client";
import { listHintFields } from "@/lib/scoring/hint-sources";
import { prepared } from "@/lib/server/db/sql/prepared";
import { selectDocuments } from "@/lib/server/db/sql/review/documents";
import { run } from "@/lib/server/db/sql/statement";
import type { ReviewDocument } from "../schemas";

/** What decides which of a document's fields a reviewer sees. */
export type CountRules = Pick<Count, "id" | "blind" | "groupBy">;

interface ShowOptions {
  count: CountRules;
  documentIds: number[];
  /** Cut each text to this many characters. */
  maxLength?: number;
}

/**
 * Documents as a count's reviewers may see them. The fields that its design reads would tell a score or a
 * stratum. In a blind count the other columns of a load file go too, since they often hold earlier coding.
 */
export async function showDocuments({
  count,
  documentIds,
  maxLength,
}: ShowOptions): Promise<ReviewDocument[]> {
  if (documentIds.length === 0) return [];
  const rows = await run(prepared, selectDocuments(count.id, documentIds, maxLength));
  return rows.map(({ hints, metadata, custodian, from, date, ...row }) => {
    const hidden = [count.groupBy, ...listHintFields(hints)];
    return {
      ...row,
      metadata: Object.fromEntries(
        Object.entries(metadata).filter(([name]) => !count.blind && !hidden.includes(name)),
      ),
      custodian: hidden.includes("custodian") ? null : custodian,
      from: hidden.includes("from") ? null : from,
      date: hidden.includes("year") ? null : (date?.toISOString() ?? null),
    };
  });
}
