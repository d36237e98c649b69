import type { Count } from "@/generated/prisma/client";
import { listHintFields } from "@/lib/scoring/hint-sources";
import { readPlan } from "@/lib/server/counts/load-count-state";
import { disguiseFileName, disguiseId, disguiseLabel } from "@/lib/server/counts/validation/disguise";
import { prepared } from "@/lib/server/db/sql/prepared";
import { type DocumentRow, selectDocuments } from "@/lib/server/db/sql/review/documents";
import { run } from "@/lib/server/db/sql/statement";
import type { ViewSource } from "@/lib/views/types";
import type { ReviewDocument } from "../schemas";

/** What decides which of a document's fields and files a reviewer sees. */
export const COUNT_RULES = {
  ...{ id: true, plan: true, blind: true, groupBy: true },
  ...{ pileFields: true, disguiseKey: true, hidesNatives: true },
} as const;
export type CountRules = Pick<Count, keyof typeof COUNT_RULES>;

interface ShowOptions {
  count: CountRules;
  documentIds: number[];
  /** Cut each text to this many characters. */
  maxLength?: number;
}

function isValidation(count: CountRules): boolean {
  return readPlan(count).validation !== undefined;
}

/** Page images are made for what is produced, and bear its Bates stamps, so no validation shows them. */
export function allowSources(count: CountRules): ViewSource[] {
  if (!isValidation(count)) return ["native", "images"];
  return count.hidesNatives ? [] : ["native"];
}

/** A row without a name of its own takes its native's, so having one can tell that there is a native. */
export function showFileName(
  count: Pick<Count, "disguiseKey" | "hidesNatives">,
  id: number,
  fileName: string | null,
): string | null {
  return fileName && !count.hidesNatives ? disguiseFileName(count, id, fileName) : null;
}

function nameRelative(count: CountRules, relative: DocumentRow["family"][number]): string {
  const { id, kind, subject, fileName } = relative;
  const file = showFileName(count, id, fileName);
  return (
    (kind === "email" || count.disguiseKey ? subject : null) ??
    file ??
    subject ??
    disguiseLabel(count, relative)
  );
}

/** Where the piles came in different ways, an item's kind, and a flag that quotes a load file's path, would tell them apart. */
function hideOrigin(
  count: CountRules,
  { kind, flag, from, text }: DocumentRow,
): Pick<ReviewDocument, "kind" | "flag"> {
  if (!isValidation(count)) return { kind, flag };
  return {
    kind: from === null ? "file" : "email",
    flag: flag && text && !count.hidesNatives ? "Only part of its text could be read." : null,
  };
}

/**
 * Documents as a count's reviewers may see them. The fields that its design reads would tell a score, a stratum or a
 * pile. In a blind count the other columns of a load file go too, since they often hold earlier coding.
 */
export async function showDocuments({
  count,
  documentIds,
  maxLength,
}: ShowOptions): Promise<ReviewDocument[]> {
  if (documentIds.length === 0) return [];
  const allowed = allowSources(count);
  const [usesImages, usesNatives] = [allowed.includes("images"), allowed.includes("native")];
  const rows = await run(
    prepared,
    selectDocuments({ countId: count.id, documentIds, maxLength, usesImages }),
  );
  return rows.map((row) => {
    const { hints, hasBody, hasImages, id, metadata, custodian, date, fileName, ...rest } = row;
    const hidden = [count.groupBy, ...count.pileFields, ...listHintFields(hints)];
    const from = hidden.includes("from") ? null : row.from;
    return {
      ...rest,
      ...hideOrigin(count, { ...row, from }),
      id: disguiseId(count, id),
      externalId: disguiseLabel(count, row),
      fileName: showFileName(count, id, fileName),
      metadata: Object.fromEntries(
        Object.entries(metadata).filter(([name]) => !count.blind && !hidden.includes(name)),
      ),
      custodian: hidden.includes("custodian") ? null : custodian,
      from,
      date: hidden.includes("year") ? null : (date?.toISOString() ?? null),
      hasNative: usesNatives && row.hasNative,
      hasView: hasImages || (usesNatives && (row.hasNative || hasBody)),
      recognition: usesNatives ? row.recognition : null,
      family: row.family.map((relative) => ({
        id: disguiseId(count, relative.id),
        name: nameRelative(count, relative),
        relation: relative.relation,
      })),
    };
  });
}
