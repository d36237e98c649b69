import { readUpload } from "@/lib/intake/read-upload";
import { fieldNamedBy } from "@/lib/intake/tables/column-names";
import type { TablePreview, UploadPreview } from "@/lib/intake/types";
import { db } from "@/lib/server/db/prisma/client";
import { isAppError } from "@/lib/server/errors/app-error";
import type { OpenedUpload } from "@/lib/server/imports/opened-upload";
import { withPlans } from "./with-plans";

const MOST_FILES = 10;
const DOCUMENTS_TRIED = 200;

function bringsText({ mapping, columns, rows }: TablePreview): boolean {
  // A column called "Document" may hold the text, or the ids.
  const hasWords = rows.some((cells) => /\S\s+\S/.test(cells[columns.indexOf(mapping.text ?? "")] ?? ""));
  const isText = fieldNamedBy(mapping.text ?? "") === "text" && (hasWords || Boolean(mapping.id));
  return Boolean(mapping.textPath || mapping.nativePath) || isText;
}

function mayBeOverlay({ exports = [], tables, otherFiles }: UploadPreview): boolean {
  const files = otherFiles.reduce((sum, each) => sum + each.files, tables.length);
  return exports.length === 0 && files <= MOST_FILES && !tables.some(bringsText);
}

/** A table without a column of text can be a table of documents too, and may be uploaded twice. */
async function repeatsDocuments(
  matterId: string,
  { files, options, ...controls }: OpenedUpload,
): Promise<boolean> {
  const read: { externalId: string; contentHash: string }[] = [];
  for await (const item of readUpload(files, options, controls)) {
    if (item.type !== "document") continue;
    if (
      read.push({ externalId: item.document.id, contentHash: item.document.contentHash }) >= DOCUMENTS_TRIED
    )
      break;
  }
  const held = await db.document.findMany({
    where: { matterId, externalId: { in: read.map(({ externalId }) => externalId) } },
    select: { contentHash: true },
  });
  return held.some((document) => read.some(({ contentHash }) => contentHash === document.contentHash));
}

/** Recognises an upload that brings no documents, but names those that the matter has. */
export async function offerOverlay(
  matterId: string,
  upload: OpenedUpload,
  preview: UploadPreview,
): Promise<UploadPreview["overlayOffer"]> {
  if (upload.options.overlay || !mayBeOverlay(preview)) return undefined;
  if (!(await db.import.count({ where: { matterId, status: "done", firstDocumentId: { not: null } } })))
    return undefined;
  const plans = await withPlans(matterId, { ...upload, exactIdsOnly: true }, async (all) =>
    all.filter(({ readAs }) => readAs === "table"),
  ).catch((error: unknown) => {
    if (isAppError(error)) return [];
    throw error;
  });
  // Where ids are bare numbers, any column of small numbers matches some.
  const keyed = plans.filter(
    ({ mapping: { id }, sample, table }) =>
      id &&
      (fieldNamedBy(id) === "id" ||
        table.columns.length === 1 ||
        sample.some(({ cells }) => /\D/.test(cells[table.columns.indexOf(id)] ?? ""))),
  );
  const known = keyed.reduce((sum, plan) => sum + plan.known, 0);
  if (known === 0 || (await repeatsDocuments(matterId, upload))) return undefined;
  const rows = plans.reduce((sum, { sample }) => sum + sample.length, 0);
  return { rows, known, mustChoose: upload.options.overlay === undefined && 2 * known >= rows };
}
